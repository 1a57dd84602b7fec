"""The models that the engine offers."""

from engine.models.interface import Model
from engine.models.jjm.model import JJM

MODELS = {model.key: model for model in (JJM,)}


def model_of(settings: object) -> Model:
    return next(model for model in MODELS.values() if isinstance(settings, model.settings_type))
