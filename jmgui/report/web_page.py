"""A report as one self-contained HTML file."""

import base64
from collections.abc import Sequence
from html import escape

from engine.project import Run
from jmgui.report.blocks import Block, Heading, Paragraph, Picture

STYLE = """
body { font-family: sans-serif; color: #000; background: #fff; max-width: 52em; margin: auto; }
h1, h2, h3 { color: #0b3c5d; }
table { border-collapse: collapse; font-size: 7.5pt; margin-bottom: 10px; }
th, td { border: 1px solid #bbb; padding: 1px 4px; }
th { background: #e8eef3; }
.caption { font-style: italic; }
@media screen { body { padding: 1em; } table { font-size: 10pt; } }
"""


def block_html(block: Block, width: int = 0) -> str:
    """`width` is that of a printed page."""
    if isinstance(block, Heading):
        return f"<h{block.level}>{escape(block.text)}</h{block.level}>"
    if isinstance(block, Paragraph):
        return f"<p>{escape(block.text)}</p>"
    if isinstance(block, Picture):
        size = f'width="{width - 8}" height="{round((width - 8) * block.aspect)}"' if width else 'width="100%"'
        source = base64.b64encode(block.png).decode()
        image = f'<img {size} alt="{escape(block.caption)}" src="data:image/png;base64,{source}">'
        return f'<p class="caption">{image}<br>{escape(block.caption)}</p>'
    sides, (headings, *rows) = ["right" if numeric else "left" for numeric in block.numeric_columns()], block.texts()

    def line(tag: str, texts: list[str]) -> str:
        return (
            "<tr>"
            + "".join(f'<{tag} align="{side}">{escape(text)}</{tag}>' for side, text in zip(sides, texts, strict=True))
            + "</tr>"
        )

    body = "".join(line("td", row) for row in rows)
    table = f'<table width="100%"><thead>{line("th", headings)}</thead>{body}</table>'
    return f'<p class="caption">{escape(block.caption)}</p>{table}'


def title_of(blocks: Sequence[Block]) -> str:
    return next(block.text for block in blocks if isinstance(block, Heading))


def as_web_page(blocks: Sequence[Block], _runs: Sequence[Run]) -> bytes:
    head = f'<head><meta charset="utf-8"><title>{escape(title_of(blocks))}</title><style>{STYLE}</style></head>'
    return "\n".join(["<!DOCTYPE html><html>", head, "<body>", *map(block_html, blocks), "</body></html>"]).encode()
