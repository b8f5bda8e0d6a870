polish = true
