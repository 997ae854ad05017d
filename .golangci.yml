version: "2"

run:
  build-tags: [live, pictures]
  timeout: 20m

linters:
  enable:
    - bodyclose
    - depguard
    - errorlint
    - gocritic
    - nolintlint
    - revive
    - unconvert
    - unparam
  settings:
    depguard:
      rules:
        driver:
          files: ["$all", "!**/internal/snowflake/*.go"]
          deny:
            - { pkg: github.com/snowflakedb, desc: only internal/snowflake imports the driver }
        core:
          files: ["**/model/*.go", "**/sqlgen/*.go"]
          deny:
            - { pkg: charm.land, desc: model and sqlgen draw nothing }
            - { pkg: os, desc: model and sqlgen do no I/O }
        terminal:
          files: ["$all", "!**/ui/internal/screen/**", "!**/internal/stories/testdata/floor/*.go"]
          deny:
            - { pkg: charm.land/bubbletea, desc: only ui/internal/screen imports Bubble Tea }
            - { pkg: charm.land/bubbles, desc: only ui/internal/screen imports Bubbles }
            - { pkg: charm.land/huh, desc: only ui/internal/screen imports Huh }
        screen: # knows nothing of Snowflake
          files: ["**/ui/internal/screen/*.go"]
          list-mode: strict
          allow:
            - $gostd
            - charm.land
            - github.com/charmbracelet
            - snowauth/internal/task
            - snowauth/internal/term
            - snowauth/internal/report
            - snowauth/internal/text
            - snowauth/ui/internal/screen/screentest
        practice:
          files: ["**/internal/practice/*.go"]
          deny:
            - { pkg: snowauth/model, desc: the practice account must be able to disagree with the model }
            - { pkg: snowauth/sqlgen, desc: the practice account must be able to disagree with sqlgen }
    staticcheck:
      dot-import-whitelist: [snowauth/internal/testkit]
  exclusions:
    presets: [std-error-handling]
    rules:
      - { path: _test\.go, linters: [revive], text: dot-imports }

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
