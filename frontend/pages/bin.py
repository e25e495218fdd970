"""The bin."""

from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.text import Text
from commissioning.history import bin, wording
from commissioning.models import Binned
from frontend.pages.request import SignedIn, report


def the_bin(request: SignedIn) -> HttpResponse:
    page = Paginator(Binned.objects.visible_to(request.user).defer("contents"), 50).get_page(request.GET.get("page"))
    campaigns = wording.campaigns_of(page)
    context = {
        "page": page,
        "lines": [
            (one, wording.kind_of(one.model), wording.name_of(one.model, one.name), campaigns.get(one.campaign_key))
            for one in page
        ],
        "administered": list(request.user.memberships.filter(role="admin").values_list("organisation", flat=True)),
    }
    return render(request, "history/bin.html", context)


@require_POST
def take_out(request: SignedIn, pk: UUID) -> HttpResponse:
    binned = Binned.objects.get_for(request.user, pk, write=True)
    try:
        if "for_good" in request.POST:
            bin.purge(request.user, binned)
        else:
            bin.restore(binned)
            name = wording.name_of(binned.model, binned.name)
            messages.success(request, str(Text("Restored: {name}.", "Восстановлено: {name}.").format(name=name)))
    except InputError as error:
        report(request, error)
    return redirect("bin")
