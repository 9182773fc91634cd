/* What gcc reads before each module. setup.py precompiles it. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <frameobject.h>

#ifndef LP_INLINE_RELEASE
/* Cython releases a reference in most statements, and a branch for each is slow to compile. */
static __attribute__((noinline, unused)) void lp_release(PyObject *object) { Py_DECREF(object); }
static __attribute__((noinline, unused)) void lp_release_if_any(PyObject *object) {
    Py_XDECREF(object);
}
#undef Py_DECREF
#undef Py_XDECREF
#define Py_DECREF(object) lp_release((PyObject *)(object))
#define Py_XDECREF(object) lp_release_if_any((PyObject *)(object))
#endif
