# Adaptive large neighbourhood search, made of built-in parts, on a problem in Python.

extends = "alns.hcl"

plugin "cvrp" {
  command = ["python3", "cvrp.py"]
}

problem "cvrp.routes" {
  instance = "crossroads.vrp"
}
