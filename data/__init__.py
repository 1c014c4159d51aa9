"""The tables and the model, installed as `parallel880_data`. README.md gives each file's origin."""
