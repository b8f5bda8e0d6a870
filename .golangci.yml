version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gochecknoinits
    - gocognit
    - intrange
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    errcheck:
      exclude-functions:
        # Commands write through a writer that keeps its first error.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    gocognit:
      min-complexity: 25
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: context-as-argument
          arguments: [{ allowTypesBefore: "*testing.T,testing.TB" }]
        - name: error-return
        - name: indent-error-flow
        - name: receiver-naming
        - name: unreachable-code
        - name: unused-parameter
        - name: var-naming
    # Imports between the top-level folders point one way only:
    # framework < operators < problems < plugins < examples < cmd.
    # internal/run and internal/support belong with framework, and any folder may use
    # them. internal/study and internal/author serve the commands.
    depguard:
      rules:
        framework:
          list-mode: lax
          files:
            - ${base-path}/framework/**
            - ${base-path}/internal/{run,support}/**
            - "!$test"
          allow: &shared
            - example.com/mh/internal/run
            - example.com/mh/internal/support
          deny:
            - { pkg: example.com/mh/operators, desc: the framework knows no operator }
            - { pkg: example.com/mh/problems, desc: the framework knows no problem }
            - &plugins { pkg: example.com/mh/plugins, desc: plugins lie above this folder }
            - &examples { pkg: example.com/mh/examples, desc: examples lie above this folder }
            - &internal { pkg: example.com/mh/internal, desc: this package serves the commands only }
        operators:
          list-mode: lax
          files: ["${base-path}/operators/**", "!$test"]
          allow: *shared
          deny:
            - { pkg: example.com/mh/problems, desc: operators know no problem }
            - *plugins
            - *examples
            - *internal
        problems:
          list-mode: lax
          files: ["${base-path}/problems/**", "!$test"]
          allow: *shared
          deny: [*plugins, *examples, *internal]
        shop-layer:
          list-mode: lax
          files: ["${base-path}/problems/internal/**"]
          allow: [example.com/mh/problems/internal]
          deny:
            - { pkg: example.com/mh/problems, desc: what problems share knows none of them }
        plugins:
          list-mode: lax
          files: ["${base-path}/plugins/**", "!$test"]
          allow: *shared
          deny: [*examples, *internal]
        examples:
          list-mode: lax
          files: ["${base-path}/examples/**", "!$test"]
          allow: *shared
          deny: [*internal]
        built-in-problems:
          list-mode: lax
          files: ["$all", "!$test", "!${base-path}/problems/**", "!${base-path}/plugins/builtin/builtin.go"]
          deny:
            - { pkg: example.com/mh/problems, desc: only the list of built-ins imports a problem; use internal/run/problem }
        language:
          list-mode: lax
          files: ["$all", "!${base-path}/internal/{run/language,author/lsp}/**"]
          deny:
            - { pkg: github.com/hashicorp/hcl, desc: only the language and its server read HCL }
            - { pkg: github.com/zclconf/go-cty, desc: only the language and its server see cty values }
        transport:
          list-mode: lax
          files: ["$all", "!${base-path}/plugins/**"]
          deny:
            - { pkg: github.com/hashicorp/go-plugin, desc: only plugins knows the transport }
            - { pkg: google.golang.org/grpc, desc: only plugins knows the transport }
  exclusions:
    rules:
      - linters: [errcheck]
        source: "defer .*Close\\(\\)$"
      # These errors are whole sentences for users, shown above a source line.
      - linters: [staticcheck]
        path: ^(internal/run/language|cmd/mh)/
        text: ST1005

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
