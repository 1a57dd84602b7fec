"""Named tuples that kernels receive by address.

numba passes a tuple as all the words of all its members, several hundred for a workspace. That is most of the time
to compile a kernel, and to call one from Python. Here the members are written once into a block of words, and
`work.name` in a kernel reads its own.
"""

import zlib
from functools import cache
from typing import Any, NamedTuple

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import NativeValue, infer_getattr, lower_getattr_generic, models, register_model, unbox

from engine.compiled.forward_arrays import ForwardArray, forward_array

_WORD = ir.IntType(64)
_SCALARS = {bool: types.boolean, int: types.int64, float: types.float64}


class _Member(NamedTuple):
    name: str
    type: Any
    first_word: int


class _ReferenceType(types.Type):
    def __init__(self, name: str, members: tuple[_Member, ...]) -> None:
        # numba tells types apart by name, also in the symbols of cached code.
        super().__init__(f"{name}_{zlib.crc32(repr(members).encode()):x}")
        self.members = members

    def member(self, name: str) -> _Member | None:
        return next((member for member in self.members if member.name == name), None)


class Reference:
    """Shares the arrays of `value`, which must be contiguous, and copies its scalars."""

    def __init__(self, value: Any) -> None:
        self._value = value
        words: list[int] = []
        self.type = _lay_out(value, words)
        self._words = np.array(words, dtype=np.int64)
        self.address = self._words.ctypes.data


def _lay_out(value: Any, words: list[int]) -> Any:
    """Appends the words of `value`, and returns its type. An array is its address and then its shape."""
    if isinstance(value, tuple):
        first, members = len(words), []
        for name, item in value._asdict().items():  # type: ignore[attr-defined]
            first_word = len(words) - first
            members.append(_Member(name, _lay_out(item, words), first_word))
        return _ReferenceType(type(value).__name__, tuple(members))
    if isinstance(value, np.ndarray):
        if not value.flags.c_contiguous:
            raise ValueError("a kernel's array must be contiguous")
        words += [value.ctypes.data, *value.shape]
        return _array_type(value.dtype, value.ndim)
    value = value.item() if isinstance(value, np.generic) else value
    words.append(int(np.float64(value).view(np.int64)) if isinstance(value, float) else int(value))
    return _SCALARS[type(value)]


@cache
def _array_type(dtype: np.dtype[Any], dimensions: int) -> Any:
    return ForwardArray(numba.from_dtype(dtype), dimensions)


class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, reference_type: _ReferenceType) -> None:
        super().__init__(manager, reference_type, _WORD.as_pointer())


class _Members(AttributeTemplate):
    key = _ReferenceType

    def generic_resolve(self, reference_type: _ReferenceType, name: str) -> Any:
        member = reference_type.member(name)
        return member.type if member else None


def _from_python(_type: _ReferenceType, reference: Any, call: Any) -> Any:
    address = call.pyapi.object_getattr_string(reference, "address")
    pointer = call.builder.bitcast(call.pyapi.long_as_voidptr(address), _WORD.as_pointer())
    call.pyapi.decref(address)
    return NativeValue(pointer)


def _read_member(context: Any, builder: Any, reference_type: _ReferenceType, block: Any, name: str) -> Any:
    member = reference_type.member(name)
    assert member

    def word(offset: int, kind: Any) -> Any:
        pointer = builder.gep(block, [_WORD(member.first_word + offset)], inbounds=True)
        loaded = builder.load(builder.bitcast(pointer, kind.as_pointer()))
        # The block never changes, so the compiler may lift the load out of a loop.
        loaded.set_metadata("invariant.load", builder.module.add_metadata([]))
        return loaded

    if isinstance(member.type, _ReferenceType):
        return builder.gep(block, [_WORD(member.first_word)], inbounds=True)
    if member.type == types.boolean:
        return builder.trunc(word(0, _WORD), ir.IntType(1))
    if not isinstance(member.type, types.Array):
        return word(0, context.get_value_type(member.type))
    data = word(0, context.get_data_type(member.type.dtype).as_pointer())
    return forward_array(
        context, builder, member.type, data, [word(1 + axis, _WORD) for axis in range(member.type.ndim)]
    )


register_model(_ReferenceType)(_Model)
infer_getattr(_Members)
unbox(_ReferenceType)(_from_python)
lower_getattr_generic(_ReferenceType)(_read_member)
