import os
from argparse import ArgumentParser
from getpass import getpass
from typing import Any

from django.core.management import BaseCommand, CommandError

from calculations.notices import InputError
from calculations.text import LANGUAGES, use_language
from commissioning.services import accounts


class Command(BaseCommand):
    help = "Create an organisation and its administrator. The password is asked for, or read from BOILERWEB_PASSWORD."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("organisation")
        parser.add_argument("--lang", choices=LANGUAGES, default="en", help="language of the examples' names")

    def handle(self, *args: Any, **options: Any) -> None:
        password = os.environ.get("BOILERWEB_PASSWORD") or getpass()
        try:
            with use_language(options["lang"]):
                accounts.create_account(options["username"], password, options["organisation"])
        except InputError as error:
            raise CommandError(str(error), returncode=2) from error
