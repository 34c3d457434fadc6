"""The one place that reaches into Snakemake. Without it a run is slower, and otherwise the same."""

from typing import Any


def drop_rate_limiter(workflow: Any) -> bool:
    """Its timers renew themselves, one more with each job, and no option turns it off.

    Returns whether it was found. A cluster's submissions stay limited.
    """
    scheduler = getattr(workflow, "scheduler", None)
    if not (getattr(workflow, "local_exec", False) and hasattr(scheduler, "job_rate_limiter")):
        return False
    workflow.scheduler.job_rate_limiter = None
    return True
