"""Reading and replacing one value deep inside frozen settings, by its path."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar, cast

from engine.base.problems import SettingPath

Root = TypeVar("Root")


def value_at(root: Any, path: SettingPath) -> Any:
    for step in path:
        root = root[step] if isinstance(step, int) else getattr(root, step)
    return root


def with_value(root: Root, path: SettingPath, value: Any) -> Root:
    return cast(Root, _replaced(root, path, value))


def _replaced(root: Any, path: SettingPath, value: Any) -> Any:
    if not path:
        return value
    step, inner = path[0], _replaced(value_at(root, path[:1]), path[1:], value)
    return (*root[:step], inner, *root[step + 1 :]) if isinstance(step, int) else replace(root, **{step: inner})


def leaves(root: Any, path: SettingPath = ()) -> Iterator[tuple[SettingPath, Any]]:
    """Every plain value, and every empty list, with its path."""
    if is_dataclass(root):
        for field in fields(root):
            yield from leaves(getattr(root, field.name), (*path, field.name))
    elif isinstance(root, tuple) and root:
        for position, item in enumerate(root):
            yield from leaves(item, (*path, position))
    else:
        yield path, root
