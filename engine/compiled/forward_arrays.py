"""Arrays whose indices are never negative.

numba lets -1 mean the last item, which costs a test at every access, hides from the compiler that a loop walks along
memory, and takes long to compile. A kernel indexes these with one whole number, from 0 up, for each axis.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, lower_builtin, lower_cast, models, register_model


class ForwardArray(types.Array):
    def __init__(self, dtype: Any, ndim: int) -> None:
        super().__init__(dtype, ndim, "C", name=f"forward({dtype}, {ndim}d)")


def forward_array(context: Any, builder: Any, kind: ForwardArray, data: Any, shape: list[Any]) -> Any:
    """The compiled value of a contiguous array at `data`."""
    model = context.data_model_manager[kind]
    strides = [shape[0].type(context.get_abi_sizeof(context.get_data_type(kind.dtype)))]
    size = shape[0]
    for length in shape[:0:-1]:
        strides.insert(0, builder.mul(strides[0], length))
        size = builder.mul(size, length)
    value = ir.Constant(model.get_value_type(), None)
    for name, part in (("data", data), ("nitems", size), ("itemsize", strides[-1])):
        value = builder.insert_value(value, part, model.get_field_position(name))
    for name, parts in (("shape", shape), ("strides", strides)):
        for axis, part in enumerate(parts):
            value = builder.insert_value(value, part, [model.get_field_position(name), axis])
    return value


def _flat_view(_context: Any, array: Any) -> Any:
    """A contiguous array as one row. `ravel` would need the reference counting that kernels do without."""
    row = ForwardArray(array.dtype, 1)

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        model = context.data_model_manager[array]
        data, size = (model.get(builder, arguments[0], name) for name in ("data", "nitems"))
        return forward_array(context, builder, row, data, [size])

    return (row(array), generate) if array.layout == "C" else None


flat: Any = intrinsic(_flat_view)


def _item_pointer(context: Any, builder: Any, kinds: Any, arguments: Any) -> Any:
    (kind, index_kind), (array, index), model = kinds[:2], arguments[:2], context.data_model_manager[kinds[0]]
    if isinstance(index_kind, types.BaseTuple):
        indices = [(builder.extract_value(index, axis), own) for axis, own in enumerate(index_kind)]
    else:
        indices = [(index, index_kind)]
    offset, *others = (context.cast(builder, value, own, types.intp) for value, own in indices)
    for axis, position in enumerate(others, 1):
        length = builder.extract_value(array, [model.get_field_position("shape"), axis])
        offset = builder.add(builder.mul(offset, length, flags=["nsw"]), position, flags=["nsw"])
    return (
        builder.gep(model.get(builder, array, "data"), [offset], inbounds=True) if len(indices) == kind.ndim else None
    )


def _get_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    if pointer := _item_pointer(context, builder, signature.args, arguments):
        return context.unpack_value(builder, signature.args[0].dtype, pointer)
    kind = signature.args[0]
    plain = signature.return_type(types.Array(kind.dtype, kind.ndim, "C"), signature.args[1])
    return context.get_function(operator.getitem, plain)(builder, arguments)


def _set_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    item = signature.args[0].dtype
    value = context.cast(builder, arguments[2], signature.args[2], item)
    context.pack_value(builder, item, value, _item_pointer(context, builder, signature.args, arguments))


register_model(ForwardArray)(models.ArrayModel)
for _index in (types.Integer, types.BaseTuple):
    lower_builtin(operator.getitem, ForwardArray, _index)(_get_item)
    lower_builtin(operator.setitem, ForwardArray, _index, types.Any)(_set_item)
for _pair in ((ForwardArray, types.Array), (types.Array, ForwardArray)):
    lower_cast(*_pair)(lambda _context, _builder, _from, _to, value: value)
