"""Where the report's pages and figures go, which a run must know before it starts."""

MOST_LOCATIONS_ON_ONE_PAGE = 3


def chapter_key(scope: str) -> str:
    return scope.removeprefix("locations/").replace("/", ".")
