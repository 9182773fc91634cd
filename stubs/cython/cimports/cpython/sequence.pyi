from typing import Any

from cython import pointer

def PySequence_Fast_ITEMS(items: list[Any]) -> pointer[Any]: ...
