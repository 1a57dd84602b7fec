from dataclasses import replace

import numpy as np

import engine
from engine.data.dataset import Composition
from engine.data.editing import renamed
from engine.data.tables import with_part
from engine.project import Project, default_run
from tests.support import DATA, small


def begun():
    """A run that was made before M and the fleet's ages had arrived, and the data once they have."""
    whole = engine.load(DATA / "cases" / "folders" / "control").run().dataset
    whole = with_part(whole, "Stock", natural_mortality=np.full((20, 6), 0.35))
    early = with_part(whole, "Stock", natural_mortality=np.full((20, 6), np.nan))
    return default_run(with_part(early, "Catch", ages=Composition.empty(20, 6))), whole


def test_data_that_arrive_later_give_the_settings_of_data_that_came_at_once():
    run, whole = begun()
    assert (run.settings.mortality[0].from_table, run.settings.fleets[0].selectivity.estimated) == (False, False)
    assert run.with_dataset(whole).settings == default_run(whole).settings


def test_a_chosen_setting_stays_even_through_a_renaming_and_the_rest_follow():
    run, whole = begun()
    run = run.with_settings({"Catch.selectivity.flat_from_age": 3})
    run = run.with_dataset(renamed(run.dataset, "Catch", "Nets"), {"Catch": "Nets"})
    own = run.with_dataset(renamed(whole, "Catch", "Nets")).settings.fleets[0].selectivity
    assert (own.flat_from_age, own.estimated) == (3, True)
    assert run.with_defaults().with_dataset(whole).settings == default_run(whole).settings


def test_settings_from_a_control_file_or_a_saved_project_count_as_chosen(tmp_path):
    run, whole = begun()
    engine.save(Project((run,)), tmp_path / "a.jmproj")
    again = engine.load(tmp_path / "a.jmproj").run().with_dataset(whole)
    assert again.settings == run.settings
    assert any("table of M of Stock, 0.35, is not used" in problem.message for problem in again.problems)
    assert small().with_table("Catch", small().table("Catch") * 2).settings == small().settings


def test_each_model_keeps_its_settings_while_another_is_used_and_when_saved(tmp_path):
    run = small().with_model("f")
    run = run.changed(settings=replace(run.settings, regime_starts=(2010,))).with_model("tisvpa")
    engine.save(Project((run,)), tmp_path / "a.jmproj")
    for own in (run, engine.load(tmp_path / "a.jmproj").run()):
        assert own.with_model("jjm").settings == small().settings
        assert own.with_model("jjm").with_model("u").settings.regime_starts == (2010,)
