"""Sharing the work of a scan or a fit among local cores, or among a dask cluster's workers."""

from hazma_workers._guard import leave_if_a_worker
from hazma_workers._job import Job
from hazma_workers._workers import Workers, started

__all__ = ["Job", "Workers", "leave_if_a_worker", "started"]
