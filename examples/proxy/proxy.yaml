# yaml-language-server: $schema=generated/proxy.schema.json
trusted: [10.0.0.0/8]
listen:
  port: 8000
upstreams:
  - url: http://app-1:3000
    weight: 3
  - url: http://app-2:3000
routes:
  api:
    prefix: /api
    headers:
      X-Region: eu-west
timeout:
  read: 1m
log:
  level: warn
  format: json
