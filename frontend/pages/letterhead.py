"""The organisation's letterhead, and those who sign for the customer."""

from base64 import b64encode
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from calculations.text import Text
from commissioning.models import Organisation
from commissioning.services import letterheads
from frontend.forms.letterhead import LetterheadForm, SignatoriesForm
from frontend.pages.request import SignedIn, posted
from frontend.pages.workspace import open_campaign, render_tab

_SAVED = Text("Saved. Approved cards stay as they were.", "Сохранено. Утверждённые карты остаются прежними.")


def logo_address(logo: bytes | memoryview) -> str:
    return f"data:image/png;base64,{b64encode(logo).decode()}" if logo else ""


def first(request: SignedIn) -> HttpResponse:
    found = (
        Organisation.objects.editable_by(request.user).first() or Organisation.objects.visible_to(request.user).first()
    )
    if found is None:
        raise Http404
    return redirect("organisation-letterhead", found.pk)


def letterhead(request: SignedIn, pk: UUID) -> HttpResponse:
    organisation = Organisation.objects.get_for(request.user, pk, write=request.method == "POST")
    found = letterheads.letterhead_of(organisation)
    form = LetterheadForm(posted(request), request.FILES or None, instance=found)
    if form.is_valid():
        letterheads.update_letterhead(organisation, **form.changes())
        messages.success(request, str(_SAVED))
        return redirect("organisation-letterhead", pk)
    context = {
        "form": form,
        "logo": logo_address(found.logo),
        "others": Organisation.objects.visible_to(request.user).exclude(pk=pk),
        "editable": organisation.is_editable_by(request.user),
    }
    return render(request, "documents/letterhead.html", context)


def signatories(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign = open_campaign(request, pk)
    if request.method == "POST":
        # They sign for the whole boiler house, which a guest of one campaign may not change.
        campaign.boiler.site.require_write(request.user)
    form = SignatoriesForm(posted(request), instance=letterheads.site_signatories(campaign.boiler.site))
    if form.is_valid():
        letterheads.update_signatories(campaign.boiler.site, **form.cleaned_data)
        messages.success(request, str(_SAVED))
        return redirect("report", pk)
    return render_tab(request, campaign, "report", {"form": form}, "documents/signatories.html")
