FROM python:3.12-slim

ENV PYTHONUNBUFFERED=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1

COPY requirements/run.txt /tmp/run.txt
RUN pip install --no-deps -r /tmp/run.txt

COPY . /tmp/boilerweb
RUN pip install --no-deps /tmp/boilerweb \
    && rm -r /tmp/boilerweb /tmp/run.txt \
    && useradd --uid 10001 --create-home boilerweb \
    && install -d -o boilerweb -m 700 /data

USER boilerweb
WORKDIR /data
# The calculations' arrays are small, so BLAS threads would only fight each other.
ENV BOILERWEB_DATA=/data OPENBLAS_NUM_THREADS=1
EXPOSE 8000
CMD ["boilerweb", "serve", "--host", "0.0.0.0", "--port", "8000", "--no-browser"]
