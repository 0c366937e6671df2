version: "2"

linters:
  default: standard
  enable: [copyloopvar, depguard, errorlint, forbidigo, gocognit, gocritic, intrange, lll, nilerr, nolintlint, revive, unconvert, unparam, usetesting]
  settings:
    forbidigo:
      analyze-types: true
      forbid:
        - pattern: '^(miners\.Pattern|present\.(View|Set|Community|Formation|Rhythm))\.(Kind|DenseIn|Proven)$'
          msg: what a pattern is, is decided in present
    gocognit:
      min-complexity: 40
    lll:
      line-length: 120
      tab-width: 4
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
        internal:
          files: ["**/internal/parallel/**", "**/internal/words/**", "**/internal/memory/**", "!$test"]
          deny:
            - {pkg: chiaro/, desc: these stand on nothing of ours}
        graph:
          list-mode: lax
          allow: [chiaro/internal/]
          files: ["**/miners/graph/**", "!$test"]
          deny:
            - {pkg: chiaro/, desc: graph stands on chiaro/internal alone}
        algorithms:
          list-mode: lax
          files: ["**/miners/*/**", "!$test"]
          allow: [chiaro/miners/graph, chiaro/miners/internal, chiaro/internal/]
          deny:
            - {pkg: chiaro/, desc: an algorithm stands on graph and the internal packages}
        miners:
          list-mode: lax
          files: ["**/miners/*.go", "!$test"]
          allow: [chiaro/miners/, chiaro/internal/]
          deny:
            - {pkg: chiaro/, desc: miners stands on the algorithms and graph}
        loaders:
          list-mode: lax
          files: ["**/loaders/**", "!$test"]
          allow: [chiaro/miners/graph, chiaro/loaders/, chiaro/internal/]
          deny:
            - {pkg: chiaro/, desc: loaders stand on graph and chiaro/internal}
        sample:
          list-mode: lax
          files: ["**/sample/**", "!$test"]
          allow: [chiaro/miners/graph, chiaro/sample/, chiaro/internal/]
          deny:
            - {pkg: chiaro/, desc: sample stands on graph}
        app:
          files: ["**/ui/internal/app/**", "!$test"]
          deny:
            - {pkg: chiaro/ui/internal/present, desc: app is state and draws nothing}
            - {pkg: chiaro/ui/internal/term/, desc: app is state and draws nothing}
            - {pkg: chiaro/ui/internal/export, desc: app is state and draws nothing}
            - {pkg: chiaro/ui/internal/explorer, desc: app is state and draws nothing}
        present:
          files: ["**/ui/internal/present/**", "!$test"]
          deny:
            - {pkg: chiaro/ui/internal/term/, desc: present decides for any medium}
            - {pkg: chiaro/ui/internal/export, desc: present decides for any medium}
            - {pkg: chiaro/ui/internal/explorer, desc: present decides for any medium}
        term:
          files: ["**/ui/internal/term/**", "!$test"]
          deny:
            - {pkg: chiaro/ui/internal/export, desc: term draws and takes no keys}
            - {pkg: chiaro/ui/internal/explorer, desc: term draws and takes no keys}
        export:
          files: ["**/ui/internal/export/**", "!$test"]
          deny:
            - {pkg: chiaro/ui/internal/term/, desc: exports need no terminal}
            - {pkg: chiaro/ui/internal/explorer, desc: exports need no terminal}
  exclusions:
    presets: [std-error-handling]
    rules:
      - {linters: [forbidigo], path: '^(miners/|ui/internal/(present|app/saved)/)|_test\.go$'}

formatters:
  enable: [gofmt]

run:
  allow-parallel-runners: true

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
