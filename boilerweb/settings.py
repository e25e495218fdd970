"""Settings, all from the environment. With none set: SQLite, an in-process worker, loopback only."""

import sys
from importlib.util import find_spec
from ipaddress import ip_network
from pathlib import Path
from typing import Any

import environ

from boilerweb import storage
from calculations import __version__

env = environ.Env()

DATA_DIR = storage.data_folder()
SECRET_KEY = env.str("BOILERWEB_SECRET_KEY", "") or storage.secret_key(DATA_DIR)
DEBUG = env.bool("BOILERWEB_DEBUG", False)

# Public names make it a server, which stands behind a proxy that speaks HTTPS.
PUBLIC_HOSTS = [host.strip() for host in env.list("BOILERWEB_HOSTS", default=[])]
ALLOWED_HOSTS = [*PUBLIC_HOSTS, "127.0.0.1", "localhost", "[::1]"]
CSRF_TRUSTED_ORIGINS = [f"https://{host}" for host in PUBLIC_HOSTS]
_proxies = env.list("BOILERWEB_PROXIES", default=["127.0.0.1", "::1"] if PUBLIC_HOSTS else [])
TRUSTED_PROXIES = [ip_network(network.strip(), strict=False) for network in _proxies]
PROXY_COUNT = max(env.int("BOILERWEB_PROXY_COUNT", 1), 1)
_https = env.bool("BOILERWEB_HTTPS", bool(PUBLIC_HOSTS))
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _https
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
SECURE_REDIRECT_EXEMPT = ["^healthz$"]

DATABASES: dict[str, dict[str, Any]]
if env.str("DATABASE_URL", ""):
    DATABASES = {"default": env.db_url("DATABASE_URL") | {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}}
    if "postgresql" in DATABASES["default"]["ENGINE"]:
        DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": DATA_DIR / "boilerweb.sqlite3",
            # IMMEDIATE makes a writer wait its turn where it would otherwise fail with "database is locked".
            "OPTIONS": {"init_command": "PRAGMA journal_mode=WAL", "transaction_mode": "IMMEDIATE", "timeout": 30},
            "TEST": {"NAME": DATA_DIR / "test.sqlite3"},
        }
    }

# Four answer sooner than two even on two cores. SQLite has one writer, and Linux alone forks safely.
_forks = sys.platform == "linux" and "postgresql" in DATABASES["default"]["ENGINE"]
WEB_PROCESSES = int(env.str("BOILERWEB_WEB_PROCESSES", "") or (4 if _forks else 1))

REDIS_URL = env.str("REDIS_URL", "")
CELERY_BROKER_URL = REDIS_URL or "memory://localhost/"
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = (
    {"socket_connect_timeout": 2, "socket_timeout": 5, "max_retries": 0} if REDIS_URL else {"polling_interval": 0.05}
)
CELERY_TASK_DEFAULT_QUEUE = env.str("BOILERWEB_QUEUE", "boilerweb")
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY = False
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
# The memory transport stalls for seconds once a prefetch limit is reached.
CELERY_WORKER_PREFETCH_MULTIPLIER = 1 if REDIS_URL else 0

JOB_KB = env.int("BOILERWEB_JOB_KB", 1024)
JOB_SECONDS = env.float("BOILERWEB_JOB_SECONDS", 900)
OPEN_JOBS = env.int("BOILERWEB_OPEN_JOBS", 50)
JOBS_PER_MINUTE = max(env.int("BOILERWEB_JOBS_PER_MINUTE", 120), 1)
JOB_KEPT_DAYS = env.int("BOILERWEB_JOB_KEPT_DAYS", 30)
HEARTBEAT_S = env.float("BOILERWEB_HEARTBEAT_SECONDS", 5)

INSTALLED_APPS = [
    "frontend",
    "commissioning",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "rest_framework",
    "django_filters",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "boilerweb.proxy.forwarded",
    "django.middleware.security.SecurityMiddleware",
    "boilerweb.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "boilerweb.middleware.language",
    "frontend.local_time.readers_zone",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "frontend.unsent.KeepUnsentForms",
    "boilerweb.middleware.history",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "boilerweb.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.i18n", "django.templatetags.static", "frontend.templatetags.figures"],
        },
    }
]

AUTH_USER_MODEL = "commissioning.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
AUTHENTICATION_BACKENDS = ["commissioning.teams.logins.ThrottledBackend"]
PASSWORD_RESET_TIMEOUT = 24 * 3600
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"
CSRF_FAILURE_VIEW = "frontend.pages.errors.stale_form"

SENDS_MAIL = bool(env.str("EMAIL_URL", ""))
globals().update(env.email_url("EMAIL_URL") if SENDS_MAIL else {})
DEFAULT_FROM_EMAIL = env.str("EMAIL_FROM", "boilerweb@localhost")
EMAIL_TIMEOUT = 10

LANGUAGE_CODE = "ru"
LANGUAGES = [("ru", "Русский"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
TIME_ZONE = env.str("BOILERWEB_TIME_ZONE", "UTC")
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
DATA_UPLOAD_MAX_MEMORY_SIZE = 10 * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

# Served straight from the packages, so an installation needs no collectstatic.
STATIC_URL = "/static/"
_plotly = find_spec("plotly")
STATICFILES_DIRS = [("plotly", Path(str(_plotly and _plotly.origin)).parent / "package_data")]
WHITENOISE_USE_FINDERS = True

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "commissioning.api.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["commissioning.api.conventions.JSONParser"],
    "DEFAULT_FILTER_BACKENDS": [
        "django_filters.rest_framework.DjangoFilterBackend",
        "rest_framework.filters.OrderingFilter",
    ],
    "DEFAULT_PAGINATION_CLASS": "commissioning.api.conventions.Pagination",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "commissioning.api.conventions.exception_handler",
    "URL_FORMAT_OVERRIDE": None,
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "boilerweb",
    "DESCRIPTION": "Boiler tests: records, heat balances and regime cards. A key ends in the unit of its value.",
    "VERSION": __version__,
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "validatorUrl": None},
    "POSTPROCESSING_HOOKS": [],
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "boilerweb.logs.WithoutSecrets",
            "format": "{asctime} {levelname} {name}: {message}",
            "style": "{",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
