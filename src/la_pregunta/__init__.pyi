# The one list of public names. Type checkers read it, and so does __init__.py.

from la_pregunta.batches.running import batch as batch
from la_pregunta.cnf.clause_list import Cnf as Cnf
from la_pregunta.constraints.all_different import all_different as all_different
from la_pregunta.constraints.all_different_except import alldifferent_except as alldifferent_except
from la_pregunta.constraints.circuit import circuit as circuit
from la_pregunta.constraints.connected import connected as connected
from la_pregunta.constraints.loop import loop as loop
from la_pregunta.constraints.runs import runs as runs
from la_pregunta.errors import (
    ClusterError as ClusterError,
    Error as Error,
    FileError as FileError,
    InternalError as InternalError,
    LimitError as LimitError,
    ParseError as ParseError,
    ReadingWarning as ReadingWarning,
    UnknownError as UnknownError,
    UsageError as UsageError,
)
from la_pregunta.expr.arrays import integer_array as integer_array, variable_array as variable_array
from la_pregunta.expr.builders import (
    all_of as all_of,
    any_of as any_of,
    at_least as at_least,
    at_most as at_most,
    choice as choice,
    element as element,
    exactly as exactly,
    integer as integer,
    ite as ite,
    max_of as max_of,
    min_of as min_of,
    variable as variable,
    variables as variables,
)
from la_pregunta.expr.formula import Formula as Formula, Term as Term, to_latex as to_latex
from la_pregunta.expr.source import Line as Line
from la_pregunta.expr.sympy_bridge import from_sympy as from_sympy, to_sympy as to_sympy
from la_pregunta.problems.costs.goals import Wish as Wish
from la_pregunta.problems.netlist import Netlist as Netlist
from la_pregunta.problems.reading import parse as parse, read as read
from la_pregunta.problems.subject import Cases as Cases, Optimization as Optimization
from la_pregunta.questions.answer import Answer as Answer
from la_pregunta.questions.checking.check import Judgement as Judgement, check as check
from la_pregunta.questions.deciding.incremental import Solver as Solver
from la_pregunta.questions.deciding.two_sat import TwoSat as TwoSat
from la_pregunta.questions.forms.implication_graph import implication_graph as implication_graph
from la_pregunta.questions.forms.simplify import simplify as simplify
from la_pregunta.questions.forms.table import table as table
from la_pregunta.questions.forms.to_cnf import to_cnf as to_cnf
from la_pregunta.questions.functions import (
    backbone as backbone,
    count as count,
    entails as entails,
    equivalent as equivalent,
    falsify as falsify,
    optimize as optimize,
    satisfy as satisfy,
    valid as valid,
    why as why,
)
from la_pregunta.questions.list_solvers import list_solvers as list_solvers
from la_pregunta.questions.solutions.conflict import Conflict as Conflict
from la_pregunta.questions.solutions.models import models as models
from la_pregunta.report.working.derivation import (
    Derivation as Derivation,
    derivation as derivation,
)
from la_pregunta.report.working.gate_diagram import (
    GateDiagram as GateDiagram,
    gate_diagram as gate_diagram,
)
from la_pregunta.report.working.karnaugh_map import (
    KarnaughMap as KarnaughMap,
    karnaugh_map as karnaugh_map,
)
from la_pregunta.report.working.minimal_form import (
    MinimalForm as MinimalForm,
    minimal_form as minimal_form,
)
from la_pregunta.report.working.steps import Steps as Steps, steps as steps
from la_pregunta.report.working.truth_table import (
    TruthTable as TruthTable,
    truth_table as truth_table,
)
from la_pregunta.report.working.truth_tree import TruthTree as TruthTree, truth_tree as truth_tree

__version__: str
