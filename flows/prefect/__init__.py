"""All that knows Prefect: the flows, their server, deployments and workers."""
