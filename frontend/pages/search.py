"""Search across boiler houses, boilers and campaigns."""

from django.http import HttpResponse
from django.shortcuts import render

from commissioning.teams import search as searching
from frontend.pages.request import SignedIn


def search(request: SignedIn) -> HttpResponse:
    query = request.GET.get("q", "")
    found = searching.search(request.user, query)
    cut = any(len(records) == searching.MOST_FOUND for records in found.values())
    return render(request, "search.html", found | {"query": query, "cut": cut})
