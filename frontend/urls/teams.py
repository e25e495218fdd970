from django.urls import path

from commissioning.models import CustomerLink, Share
from frontend import unsent
from frontend.pages import bin, comments, customer, history, passwords, search, sharing, teams

urlpatterns = [
    path("account/", passwords.account, name="account"),
    path("password/", passwords.Forgotten.as_view(), name="password_reset"),
    path("password/<uidb64>/<token>/", passwords.NewPassword.as_view(), name="password_reset_confirm"),
    path("unsent/", unsent.offer, name="unsent"),
    path("organisations/", teams.teams, name="teams"),
    path("organisations/<uuid:pk>/", teams.team, name="team"),
    path("members/<uuid:pk>/", teams.member, name="member"),
    path("invitations/<uuid:pk>/withdraw/", teams.withdraw, name="invitation-withdraw"),
    path("join/<slug:secret>/", teams.join, name="join"),
    path("campaigns/<uuid:pk>/access/", sharing.access, name="access"),
    path("shares/<uuid:pk>/revoke/", sharing.revoke, {"model": Share}, name="share-revoke"),
    path("links/<uuid:pk>/revoke/", sharing.revoke, {"model": CustomerLink}, name="link-revoke"),
    path("shared/<slug:secret>/", customer.shared, name="shared"),
    path("shared/<slug:secret>/card/", customer.shared_card, name="shared-card"),
    path("runs/<uuid:pk>/comments/", comments.comment, name="comment-new"),
    path("comments/<uuid:pk>/delete/", comments.delete_comment, name="comment-delete"),
    path("history/", history.history, name="history"),
    path("campaigns/<uuid:pk>/history/", history.campaign_history, name="campaign-history"),
    path("changes/<uuid:pk>/revert/", history.revert, name="change-revert"),
    path("bin/", bin.the_bin, name="bin"),
    path("bin/<uuid:pk>/", bin.take_out, name="bin-take-out"),
    path("search/", search.search, name="search"),
]
