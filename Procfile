web: calldown web --host ${HOST:-0.0.0.0}
worker: calldown worker
