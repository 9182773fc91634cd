from typing import TypeAlias

from la_pregunta.deadline import Deadline
from la_pregunta.native.memory import *

Done: TypeAlias = None

def poll(deadline: Deadline, step: int) -> None: ...
