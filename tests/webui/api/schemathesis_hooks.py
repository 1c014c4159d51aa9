import schemathesis

schemathesis.serializer.alias("application/marc-in-json", "application/json")
