import ast
import re
from string import Formatter

import pytest
from PySide6.QtCore import QTranslator

from resources.translations import update
from resources.translations.update import CONTEXT, QM, finished_translations, literal_of, tr_calls


@pytest.fixture(scope="module")
def modules():
    return dict(update.modules())


@pytest.fixture(scope="module")
def spanish():
    return finished_translations()


def fields(text):
    return {(name, spec, conversion) for _, name, spec, conversion in Formatter().parse(text) if name is not None}


def mnemonics(text):
    return re.findall(r"&(\w)", text.replace("&&", "").casefold())


def run_on_import(node):
    """Every node but those in the body of a function."""
    yield node
    is_function = isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda)
    body = [] if not is_function else node.body if isinstance(node.body, list) else [node.body]
    for child in ast.iter_child_nodes(node):
        if child not in body:
            yield from run_on_import(child)


def early_lines(tree):
    early = set(run_on_import(tree))
    return sorted(call.lineno for call in tr_calls(tree) if call in early)


def compiled(qm, texts):
    translator = QTranslator()
    assert translator.load(str(qm))
    return {text: translator.translate(CONTEXT, text) for text in texts}


def test_every_text_is_translated(spanish):
    texts = update.source_texts()
    assert texts
    assert [text for text in texts if text not in spanish] == [], "see resources/translations/README.md"


def test_the_compiled_file_is_up_to_date(spanish):
    assert compiled(QM, spanish) == spanish


def test_translations_keep_their_fields(spanish):
    assert {text: own for text, own in spanish.items() if fields(text) != fields(own)} == {}


def test_tr_is_given_only_literals(modules):
    calls = [(path, call) for path, tree in modules.items() for call in tr_calls(tree)]
    assert [f"{path}:{call.lineno}" for path, call in calls if literal_of(call) is None] == []


def test_nothing_is_translated_before_the_language_is_set(modules):
    assert [f"{path}:{line}" for path, tree in modules.items() for line in early_lines(tree)] == []


def test_calls_on_import_are_told_from_later_ones():
    code = """TITLE = tr("module")
class Page:
    title = tr("class")
    def show(self, title=tr("default")):
        return tr("later")
RULE = Rule(lambda: tr("later"))
"""
    assert early_lines(ast.parse(code)) == [1, 3, 4]


def test_mnemonics_are_kept_and_differ_within_a_menu(modules, spanish):
    """The texts of one function are taken to be those of one menu."""
    assert [text for text, own in spanish.items() if len(mnemonics(text)) != len(mnemonics(own))] == []
    for path, tree in modules.items():
        for function in (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)):
            english = set(filter(None, map(literal_of, tr_calls(function))))
            for texts in (english, [spanish.get(text, "") for text in english]):
                letters = [letter for text in texts for letter in mnemonics(text)]
                assert len(letters) == len(set(letters)), f"{path}:{function.lineno}"


def test_an_update_keeps_translations_adds_new_texts_and_drops_old_ones(tmp_path):
    ts, kept = tmp_path / "trial_es.ts", 'It\'s "σR" \\ <b>&{name}</b>\n'
    update.update([kept, "Old"], ts)
    ts.write_text(ts.read_text("utf-8").replace(' type="unfinished">', ">Sí"), "utf-8")
    update.update(["New", kept], ts)
    assert finished_translations(ts) == compiled(ts.with_suffix(".qm"), [kept]) == {kept: "Sí"}
    assert re.findall("New|Old|<location", ts.read_text("utf-8")) == ["New"]
