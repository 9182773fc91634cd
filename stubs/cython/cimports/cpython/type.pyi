from typing import TypeVar

_T = TypeVar("_T")

def PyType_GenericNew(type: type[_T], args: object, kwds: object) -> _T: ...
