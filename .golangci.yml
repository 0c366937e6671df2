version: "2"

linters:
  default: standard
  enable: [copyloopvar, depguard, errorlint, gocognit, gocritic, intrange, nilerr, nolintlint, revive, unconvert, unparam, usetesting]
  settings:
    gocognit:
      min-complexity: 40
    revive:
      rules:
        - name: exported
          arguments: [disableStutteringCheck]
        - name: package-comments
        - name: context-as-argument
        - name: indent-error-flow
        - name: receiver-naming
        - name: unused-parameter
        - name: var-naming
    depguard:
      # Imports go down only. Tests may reach across for data.
      rules:
        themes:
          files: ["**/themes/**"]
          deny:
            - {pkg: chiaro/ui, desc: themes stand on nothing of ours}
            - {pkg: chiaro/miners, desc: themes stand on nothing of ours}
            - {pkg: chiaro/loaders, desc: themes stand on nothing of ours}
            - {pkg: chiaro/sample, desc: themes stand on nothing of ours}
        graph:
          files: ["**/miners/graph/**", "**/internal/cores/**", "!$test"]
          deny:
            - {pkg: chiaro/, desc: graph and cores stand on nothing of ours}
        algorithms:
          list-mode: lax
          files: ["**/miners/*/**", "!$test"]
          allow: [chiaro/miners/graph, chiaro/miners/internal, chiaro/internal/cores]
          deny:
            - {pkg: chiaro/, desc: an algorithm stands on graph and the internal packages}
        miners:
          list-mode: lax
          files: ["**/miners/*.go", "!$test"]
          allow: [chiaro/miners/]
          deny:
            - {pkg: chiaro/, desc: miners stands on the algorithms and graph}
        loaders:
          list-mode: lax
          files: ["**/loaders/**", "!$test"]
          allow: [chiaro/miners/graph, chiaro/loaders/, chiaro/internal/cores]
          deny:
            - {pkg: chiaro/, desc: loaders stand on graph and cores}
        sample:
          list-mode: lax
          files: ["**/sample/**", "!$test"]
          allow: [chiaro/miners/graph, chiaro/sample/]
          deny:
            - {pkg: chiaro/, desc: sample stands on graph}
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt]

run:
  allow-parallel-runners: true

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
