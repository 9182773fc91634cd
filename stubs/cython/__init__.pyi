import builtins
from collections.abc import Callable
from typing import Any, Generic, Self, TypeAlias, TypeVar, final as final, overload

_T = TypeVar("_T")

class pointer(Generic[_T]):
    def __getitem__(self, index: builtins.int) -> _T: ...
    def __setitem__(self, index: builtins.int, value: _T) -> None: ...
    def __add__(self, offset: builtins.int) -> Self: ...
    @overload
    def __sub__(self, offset: builtins.int) -> Self: ...
    @overload
    def __sub__(self, other: Self) -> builtins.int: ...

class _NoGil:
    def __call__(self, function: _T) -> _T: ...
    def __enter__(self) -> None: ...
    def __exit__(self, *error: object) -> None: ...

int: TypeAlias = builtins.int
uint: TypeAlias = builtins.int
longlong: TypeAlias = builtins.int
ulonglong: TypeAlias = builtins.int
Py_ssize_t: TypeAlias = builtins.int
size_t: TypeAlias = builtins.int
Py_UCS4: TypeAlias = str
double: TypeAlias = float
bint: TypeAlias = bool
void: TypeAlias = None
p_void: TypeAlias = pointer[Any]
pp_void: TypeAlias = pointer[p_void]
p_char: TypeAlias = pointer[builtins.int]
p_schar: TypeAlias = pointer[builtins.int]
p_uchar: TypeAlias = pointer[builtins.int]
p_const_char: TypeAlias = Any  # Cython also makes one of bytes
p_const_uchar: TypeAlias = pointer[builtins.int]
p_short: TypeAlias = pointer[builtins.int]
p_ushort: TypeAlias = pointer[builtins.int]
p_int: TypeAlias = pointer[builtins.int]
p_longlong: TypeAlias = pointer[builtins.int]
p_ulonglong: TypeAlias = pointer[builtins.int]
p_double: TypeAlias = pointer[float]
p_float: TypeAlias = pointer[float]

NULL: Any
nogil: _NoGil
gil: _NoGil

def cclass(definition: _T) -> _T: ...
def cfunc(function: _T) -> _T: ...
def ccall(function: _T) -> _T: ...
def inline(function: _T) -> _T: ...
def exceptval(value: object = ..., *, check: bool = ...) -> Callable[[_T], _T]: ...
def cast(kind: type[_T], value: object) -> _T: ...
def address(value: _T) -> pointer[_T]: ...
def sizeof(kind: object) -> builtins.int: ...
@overload
def declare(kind: type[_T], *, visibility: str = ...) -> _T: ...
@overload
def declare(kind: type[_T], value: _T) -> _T: ...
