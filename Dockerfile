FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends tesseract-ocr tesseract-ocr-rus \
        fonts-dejavu-core fonts-liberation libarchive13 \
    && rm -rf /var/lib/apt/lists/*

COPY . /source
RUN pip install --no-cache-dir --constraint /source/requirements.txt "/source[scale]" \
    && useradd --create-home intake \
    && install -d -o intake /data

USER intake
WORKDIR /data
ENV CLAIM_INTAKE_HOME=/data DO_NOT_TRACK=1 PREFECT_SERVER_ANALYTICS_ENABLED=false
ENTRYPOINT ["claim-intake"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8000"]
