extends = "base.hcl"
