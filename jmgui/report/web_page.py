"""A report as one self-contained HTML file. The PDF's text is typeset from the same HTML."""

import base64
from collections.abc import Sequence
from html import escape

from engine.project import Run
from jmgui.report.blocks import (
    Block,
    Contents,
    Grid,
    Heading,
    Paragraph,
    Picture,
    Title,
    label_of,
    listed_headings,
    title_of,
)

STYLE = """
body { font-family: sans-serif; color: #000; }
h1, h2, h3 { color: #0b3c5d; }
table { border-collapse: collapse; }
th, td { border: 1px solid #bbb; }
th { background: #e8eef3; }
.short { white-space: nowrap; }
.caption, .note, .dateline { color: #333; }
"""
_IN_A_BROWSER = """
body { background: #fff; max-width: 52em; margin: auto; padding: 1em; }
table, .caption { font-size: 10pt; }
th, td { padding: 1px 4px; }
figure { margin: 1em 0; break-inside: avoid; }
.note { font-size: 9pt; }
.part { break-before: page; }
nav a { display: block; }
nav .level2 { margin-left: 1.5em; }
"""
_LONGEST_UNBROKEN = 18


def text_html(block: Title | Heading | Paragraph | Grid | Picture) -> str:
    """Of a figure, only the caption."""
    if isinstance(block, Title):
        authors = f"{escape(block.authors)} · " if block.authors else ""
        return f'<h1>{escape(block.text)}</h1><p class="dateline">{authors}{escape(block.dateline)}</p>'
    if isinstance(block, Heading):
        return f"<h{block.level + 1}>{escape(block.text)}</h{block.level + 1}>"
    if isinstance(block, Paragraph):
        lead, text = f"<b>{escape(block.lead)}</b> " if block.lead else "", escape(block.text).replace("\n", "<br>")
        return f"<p>{lead}{text}</p>"
    caption = f'<p class="caption"><b>{escape(label_of(block))}.</b> {escape(block.caption)}</p>'
    return caption if isinstance(block, Picture) else caption + _table_html(block)


def _table_html(block: Grid) -> str:
    sides, (headings, *rows) = ["right" if numeric else "left" for numeric in block.numeric_columns()], block.texts()

    def line(tag: str, texts: list[str]) -> str:
        kinds = [' class="short"' * (tag == "td" and len(text) <= _LONGEST_UNBROKEN) for text in texts]
        cells = (
            f'<{tag} align="{side}"{kind}>{escape(text)}</{tag}>'
            for side, kind, text in zip(sides, kinds, texts, strict=True)
        )
        return f"<tr>{''.join(cells)}</tr>"

    body = "".join(line("td", row) for row in rows)
    notes = f'<p class="note">{escape(" ".join(block.notes))}</p>' if block.notes else ""
    return f'<table width="{block.share_of_width():.0%}"><thead>{line("th", headings)}</thead>{body}</table>{notes}'


def as_web_page(blocks: Sequence[Block], _runs: Sequence[Run]) -> bytes:
    title = escape(title_of(blocks).text)
    head = f'<head><meta charset="utf-8"><title>{title}</title><style>{STYLE}{_IN_A_BROWSER}</style></head>'
    body = (_block_html(blocks, place) for place in range(len(blocks)))
    return "\n".join(["<!DOCTYPE html><html>", head, "<body>", *body, "</body></html>"]).encode()


def _block_html(blocks: Sequence[Block], place: int) -> str:
    block = blocks[place]
    if isinstance(block, Contents):
        links = (
            f'<a class="level{own.level}" href="#heading{at}">{escape(own.text)}</a>'
            for at, own in listed_headings(blocks).items()
        )
        return f"<nav>{''.join(links)}</nav>"
    if isinstance(block, Heading):
        return f'<div id="heading{place}" class="{"part" * block.opens_part}">{text_html(block)}</div>'
    if isinstance(block, Picture):
        source = base64.b64encode(block.png).decode()
        image = f'<img width="100%" alt="{escape(block.caption)}" src="data:image/png;base64,{source}">'
        return f"<figure>{image}{text_html(block)}</figure>"
    return text_html(block)
