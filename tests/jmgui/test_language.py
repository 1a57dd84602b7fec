import pickle

import pytest
from PySide6.QtWidgets import QAbstractButton, QLabel, QTabBar

import engine
from engine.base.text import set_translator, tr, translator
from jmgui.environment import language
from resources.translations.update import finished_translations


@pytest.fixture(autouse=True)
def no_language_named(monkeypatch):
    for name in ("JMGUI_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("LANG", "en_NZ.UTF-8")
    yield
    set_translator(str)


@pytest.fixture
def spanish(monkeypatch):
    monkeypatch.setenv("LANG", "es_CL.UTF-8")
    language.apply_language()


@pytest.mark.parametrize(
    ("system", "chosen", "expected"),
    [
        ("es_PE.UTF-8", "", "es"),
        ("fr_FR", "", "en"),
        ("C", "", "en"),
        ("qu:es:en", "", "es"),
        ("es_CL", "en", "en"),
        ("en_GB", "es", "es"),
        ("es_CL", "??", "es"),
    ],
)
def test_the_system_is_followed_unless_the_user_has_chosen(monkeypatch, system, chosen, expected):
    monkeypatch.setenv("LANG", system)
    language.choose_language(chosen)
    assert language.current_language() == expected


def test_the_menu_keeps_the_choice_and_answers_in_that_language(user):
    next(action for action in user.window.menus.languages.actions() if action.text() == "Español").trigger()
    assert language.current_language() == "es"
    assert user.errors() == ["El idioma cambiará la próxima vez que inicie jmgui."]
    assert tr("Fit¦noun") == "Fit"


def test_the_engine_speaks_spanish_also_in_a_worker(spanish, tmp_path):
    with pytest.raises(engine.InputError, match="no existe"):
        engine.load(tmp_path / "absent")
    assert pickle.loads(pickle.dumps(translator()))("Recruitment") == "Reclutamiento"


def test_no_page_shows_english(spanish, fitted):
    english = {text for text, own in finished_translations().items() if own != text} - set(
        finished_translations().values()
    )
    window, shown = fitted.window, set()
    for page in window.titled_pages.values():
        fitted.show(page)
        shown |= {each.text() for kind in (QLabel, QAbstractButton) for each in window.findChildren(kind)}
        shown |= {bar.tabText(n) for bar in window.findChildren(QTabBar) for n in range(bar.count())}
    assert {"Ajuste", "Ajustar", "Asesoría"} <= shown
    assert not shown & english
    assert window.minimumSizeHint().width() <= 1366
