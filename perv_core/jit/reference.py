"""Lets compiled functions share one named tuple by address.

Numba passes a tuple of arrays by value, seven words for each array. For the search's state that
would cost more than most of its functions do.
"""

import zlib
from typing import Any

import numba
from numba.core import cgutils, types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models


class Reference(types.Type):
    def __init__(self, target: Any) -> None:
        self.target = target
        # Compiled functions are named after their arguments' types, so the name must tell all.
        digest = zlib.crc32(str(target).encode())
        super().__init__(f"Reference({target.instance_class.__name__}, {digest})")

    def field(self, name: str) -> Any:
        """Its type. A named tuple inside this one is reached by address too."""
        kind = self.target[self.target.fields.index(name)]
        return Reference(kind) if isinstance(kind, types.BaseNamedTuple) else kind

    @property
    def key(self) -> Any:
        return self.target


@numba.extending.register_model(Reference)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Reference) -> None:
        super().__init__(manager, kind, manager.lookup(kind.target).get_value_type().as_pointer())


@infer_getattr
class _Attributes(AttributeTemplate):
    key = Reference

    def generic_resolve(self, kind: Reference, name: str) -> Any:
        return kind.field(name) if name in kind.target.fields else None


@lower_getattr_generic(Reference)
def _read(context: Any, builder: Any, kind: Reference, address: Any, name: str) -> Any:
    field = cgutils.gep_inbounds(builder, address, 0, kind.target.fields.index(name))
    return field if isinstance(kind.field(name), Reference) else builder.load(field)


@intrinsic
def _by_reference(typing: Any, fields: Any) -> Any:
    """The result is good until the caller returns. For functions that count no references."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return cgutils.alloca_once_value(builder, arguments[0])

    return Reference(fields)(fields), generate


by_reference: Any = (lambda fields: fields) if numba.config.DISABLE_JIT else _by_reference
