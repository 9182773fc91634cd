"""One problem on many workers of a Dask cluster. Only this package imports Dask."""
