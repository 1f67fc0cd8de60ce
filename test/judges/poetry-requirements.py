"""For each folder on standard input, prints one line of JSON with the project that poetry-core loads."""

import json
import sys
from pathlib import Path

from poetry.core.factory import Factory


def describe(group, dependency):
    return {
        "group": group,
        "name": dependency.name,
        "constraint": str(dependency.constraint),
        "extras": sorted(dependency.extras),
        "inExtras": sorted(dependency.in_extras),
        "marker": str(dependency.marker.without_extras()),
        "source": dependency.source_name,
    }


for line in sys.stdin:
    try:
        package = Factory().create_poetry(Path(line.strip())).package
        groups = sorted(package.dependency_group_names(include_optional=True))
        found = [describe(name, each) for name in groups for each in package.dependency_group(name).dependencies_for_locking]
        print(json.dumps({"version": package.version.text, "requirements": found}), flush=True)
    except Exception as error:
        print(json.dumps({"complaint": str(error)}), flush=True)
