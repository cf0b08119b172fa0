openapi: 3.0.3
info:
  title: Plateau
  version: '1'
  description: >-
    See what a controller did and why, and act on it. GET needs a viewer's or an operator's token, and every other
    method an operator's. Null means unknown or none, never zero. Later versions may add members and enum values.
  license: {name: Apache-2.0}
servers:
  - url: /
security:
  - token: []

paths:
  /healthz:
    get:
      operationId: getHealth
      summary: Whether the process answers
      security: []
      responses:
        '200':
          description: It does.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Health'}
        default: {$ref: '#/components/responses/Problem'}
  /readyz:
    get:
      operationId: getReadiness
      summary: Whether the store works and each domain here makes progress; 503 if not
      security: []
      responses:
        '200':
          description: It does.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Health'}
        default: {$ref: '#/components/responses/Problem'}
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      responses:
        '200':
          description: The text exposition format.
          content:
            text/plain:
              schema: {type: string}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/openapi.json:
    get:
      operationId: getOpenApi
      summary: This document
      responses:
        '200':
          description: The document.
          content:
            application/json:
              schema: {type: object}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/caller:
    get:
      operationId: getCaller
      summary: Whose token this is
      responses:
        '200':
          description: The caller.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Caller'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/configuration:
    get:
      operationId: getConfiguration
      summary: The configuration in force on this replica
      responses:
        '200':
          description: Its version and settings.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Configuration'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/reload:
    post:
      operationId: reload
      summary: Read the configuration again; 409, with nothing changed, if it is bad
      responses:
        '200':
          description: What changed.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Reload'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/audit:
    get:
      operationId: listAudit
      summary: Who did what
      parameters:
        - $ref: '#/components/parameters/domainFilter'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page, newest first.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AuditPage'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains:
    get:
      operationId: listDomains
      summary: Every domain
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page, in the order configured.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DomainPage'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}:
    get:
      operationId: getDomain
      summary: One domain
      parameters:
        - $ref: '#/components/parameters/domain'
      responses:
        '200':
          description: The domain.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Domain'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/pause:
    post:
      operationId: pause
      summary: Stop all writes, rollbacks and a restore included
      parameters:
        - $ref: '#/components/parameters/domain'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ReasonRequest'}
      responses:
        '200':
          description: The domain afterwards.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Domain'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/resume:
    post:
      operationId: resume
      summary: Go on after a pause
      parameters:
        - $ref: '#/components/parameters/domain'
      responses:
        '200':
          description: The domain afterwards.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Domain'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/restore:
    post:
      operationId: restore
      summary: Pause, and put every cell back to its baseline
      parameters:
        - $ref: '#/components/parameters/domain'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: '#/components/schemas/RestoreRequest'}
      responses:
        '200':
          description: The domain; `restoring` is true until read-back shows all that can be brought back.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Domain'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/mode:
    put:
      operationId: setMode
      summary: Set the mode
      parameters:
        - $ref: '#/components/parameters/domain'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ModeRequest'}
      responses:
        '200':
          description: The domain afterwards.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Domain'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/calendar:
    get:
      operationId: listCalendar
      summary: The entries in force and those to come
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page, oldest first.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CalendarPage'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: schedule
      summary: Add a freeze, an exclusion, an event or an approved envelope
      parameters:
        - $ref: '#/components/parameters/domain'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/CalendarRequest'}
      responses:
        '200':
          description: The entry.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CalendarEntry'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/calendar/{entry}:
    delete:
      operationId: cancel
      summary: End an entry before its time
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/entry'
      responses:
        '200':
          description: The entry.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CalendarEntry'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/cycles:
    get:
      operationId: listCycles
      summary: What each cycle did, and why
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page, newest first.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CyclePage'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/cycles/{cycle}:
    get:
      operationId: getCycle
      summary: One cycle
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/cycle'
      responses:
        '200':
          description: The cycle.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Cycle'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/cycles/{cycle}/writes:
    get:
      operationId: listCycleWrites
      summary: A cycle's writes
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/cycle'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page, by cell name.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WritePage'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/cycles/{cycle}/offset-writes:
    get:
      operationId: listCycleOffsetWrites
      summary: A cycle's writes of handover offsets
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/cycle'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page, by cell and neighbour.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WritePage'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/cells:
    get:
      operationId: listCells
      summary: Every cell
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page, in the order first seen.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CellPage'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/cells/{cell}:
    get:
      operationId: getCell
      summary: One cell
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/cell'
      responses:
        '200':
          description: The cell.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Cell'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/cells/{cell}/history:
    get:
      operationId: listCellHistory
      summary: A cell's power and load in each period
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/cell'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page, newest first.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CellPointPage'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/cells/{cell}/writes:
    get:
      operationId: listCellWrites
      summary: A cell's writes
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/cell'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page, newest first.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WritePage'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/cells/{cell}/relations:
    get:
      operationId: listCellRelations
      summary: A cell's relations that are off their baseline, or on the move
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/cell'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RelationPage'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/on-off-days:
    get:
      operationId: getOnOffDays
      summary: The coming on and off days, and the gain measured over those that are past
      parameters:
        - $ref: '#/components/parameters/domain'
      responses:
        '200':
          description: The schedule and the gain.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/OnOffDays'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/cells/{cell}/exclude:
    post:
      operationId: exclude
      summary: Hold a cell at its present power
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/cell'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ExclusionRequest'}
      responses:
        '200':
          description: The cell afterwards.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Cell'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/cells/{cell}/release:
    post:
      operationId: release
      summary: End a cell's holds; 409 if it has none that can be ended
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/cell'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ReleaseRequest'}
      responses:
        '200':
          description: The cell afterwards.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Cell'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/proposals:
    get:
      operationId: listProposals
      summary: Proposals, without their changes
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page, newest first.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProposalPage'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/proposals/{proposal}:
    get:
      operationId: getProposal
      summary: One proposal, with its changes
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/proposal'
      responses:
        '200':
          description: The proposal.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Proposal'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/proposals/{proposal}/approve:
    post:
      operationId: approve
      summary: Accept a proposal; 409 unless it is open
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/proposal'
      responses:
        '200':
          description: The proposal afterwards.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Proposal'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/domains/{domain}/proposals/{proposal}/reject:
    post:
      operationId: reject
      summary: Turn a proposal down; 409 once it is written, rejected or stale
      parameters:
        - $ref: '#/components/parameters/domain'
        - $ref: '#/components/parameters/proposal'
      responses:
        '200':
          description: The proposal afterwards.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Proposal'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs:
    post:
      operationId: submitJob
      summary: Plan a case, as `plateau solve` does
      description: A planner's token also does for all of these. 413 and 429 tell of the limits under `planning`.
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file:
                  type: array
                  items: {type: string, format: binary}
                  description: The case's files, under their own names, such as cells.csv and samples.csv.gz.
              additionalProperties:
                type: string
                description: An option of `plateau solve` without its dashes, such as max-cut-db. None may name a file.
      responses:
        '202':
          description: The job, which `Location` also names.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Job'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: listJobs
      summary: This replica's jobs, newest first
      parameters: [{$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/cursor'}]
      responses:
        '200':
          description: A page of jobs.
          content:
            application/json:
              schema:
                type: object
                required: [items, next_cursor]
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Job'}}
                  next_cursor: {type: string, nullable: true}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{job}:
    get:
      operationId: getJob
      summary: A job's state and progress
      parameters: [{$ref: '#/components/parameters/job'}]
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Job'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteJob
      summary: Cancel a job if need be, and delete it with its files
      parameters: [{$ref: '#/components/parameters/job'}]
      responses:
        '200':
          description: The job as it ended.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Job'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{job}/cancel:
    post:
      operationId: cancelJob
      summary: Stop a job; 409 if it has ended
      parameters: [{$ref: '#/components/parameters/job'}]
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Job'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{job}/result.json:
    get:
      operationId: getJobResult
      summary: What `plateau solve --json` prints
      parameters: [{$ref: '#/components/parameters/job'}]
      responses:
        '200':
          description: The file. It is 409 until the job is done.
          content:
            application/json:
              schema: {type: object}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{job}/plan.csv:
    get:
      operationId: getJobPlan
      summary: The plan; 404 if the case has none
      parameters: [{$ref: '#/components/parameters/job'}]
      responses:
        '200':
          description: The file. It is 409 until the job is done.
          content:
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/jobs/{job}/report.html:
    get:
      operationId: getJobReport
      summary: The report, as one page to download
      parameters: [{$ref: '#/components/parameters/job'}]
      responses:
        '200':
          description: The file. It is 409 until the job is done.
          content:
            text/html:
              schema: {type: string}
        default: {$ref: '#/components/responses/Problem'}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: 'One of `http.tokens` or, without them, that in plateau.token.'}

  parameters:
    domain: {name: domain, in: path, required: true, schema: {type: string}}
    cell: {name: cell, in: path, required: true, schema: {type: string}, description: 'Percent-encoded, slashes too.'}
    cycle: {name: cycle, in: path, required: true, schema: {type: integer, format: int64}}
    proposal: {name: proposal, in: path, required: true, schema: {type: integer, format: int64}}
    job: {name: job, in: path, required: true, schema: {type: string}}
    entry: {name: entry, in: path, required: true, schema: {type: integer, format: int64}}
    domainFilter: {name: domain, in: query, schema: {type: string}, description: Only this domain's.}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 100}}
    cursor: {name: cursor, in: query, schema: {type: string}, description: The `next_cursor` of the page before.}

  responses:
    Problem:
      description: >-
        400 malformed; 401 no or wrong token; 403 a viewer's action, another site or an unknown host name; 404 no such
        thing; 409 its state forbids this; 413 body too large; 429 too many requests; 503 the store does not answer.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}

  schemas:
    Mode: {type: string, enum: [shadow, approve, auto]}
    Purpose: {type: string, enum: [plan, return, rollback, outage, restore, wake]}
    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer, format: int64}
        detail: {type: string, description: 'What went wrong, for a person.'}
    Job:
      type: object
      required: [id, state, submitted_by, submitted_at, started_at, finished_at, progress, error, notes, result, plan, report]
      properties:
        id: {type: string}
        state: {type: string, enum: [receiving, queued, running, done, failed, cancelled]}
        submitted_by: {type: string}
        submitted_at: {type: string, format: date-time}
        started_at: {type: string, format: date-time, nullable: true}
        finished_at: {type: string, format: date-time, nullable: true}
        progress: {type: string, nullable: true, description: 'What a running job last said it was doing, for a person.'}
        error: {type: string, nullable: true, description: Why it failed.}
        notes: {type: array, items: {type: string}, description: Notes on the case and warnings about the plan.}
        result: {type: string, nullable: true, description: 'The path of this file, once there is one.'}
        plan: {type: string, nullable: true}
        report: {type: string, nullable: true}
    Health:
      type: object
      required: [status]
      properties:
        status: {type: string}
    Caller:
      type: object
      required: [name, role, has_token]
      properties:
        name: {type: string, description: As the audit record gives it.}
        role: {type: string, enum: [viewer, operator, planner]}
        has_token: {type: boolean, description: Always true.}
    ModeRequest:
      type: object
      required: [mode]
      properties:
        mode: {$ref: '#/components/schemas/Mode'}
    ExclusionRequest:
      type: object
      properties:
        reason: {type: string, description: At most 500 characters.}
    ReasonRequest:
      type: object
      properties:
        reason: {type: string, description: At most 500 characters.}
    RestoreRequest:
      type: object
      properties:
        yielded: {type: boolean, description: Also take back the cells that someone else changed.}
    ReleaseRequest:
      type: object
      properties:
        kind: {type: string, enum: [excluded, yielded, quarantined], description: 'The hold to end; without it, all.'}
    Configuration:
      type: object
      required: [version, refusal, settings]
      properties:
        version: {type: string}
        refusal: {type: string, nullable: true, description: Why the file as it is now is not in force.}
        settings: {type: array, items: {$ref: '#/components/schemas/Setting'}, description: Those that the file gives.}
    Setting:
      type: object
      required: [key, value]
      properties:
        key: {type: string}
        value: {type: string, description: A digest where it may be secret.}
    Reload:
      type: object
      required: [version, changes]
      properties:
        version: {type: string}
        changes: {type: array, items: {type: string}}
    Domain:
      type: object
      required: [name, mode, paused, restoring, engaged, stalled, obstacle, replica, now, measured_peak, trigger_load,
        target_peak, max_offset_db, cells, cells_off_baseline, cells_asleep, energy, open_writes, holds, data_age_s, pause, restore, calendar, alerts,
        last_cycle, proposal, adapters]
      properties:
        name: {type: string}
        mode: {$ref: '#/components/schemas/Mode'}
        paused: {type: boolean}
        restoring: {type: boolean}
        engaged: {type: boolean, description: The trigger load was passed and congestion has not ended.}
        stalled: {type: boolean}
        obstacle: {type: string, nullable: true, description: Why no period can be had.}
        replica: {type: string, nullable: true, description: The holder of its lease.}
        now: {type: string, format: date-time, description: The time by which its calendar goes.}
        measured_peak: {type: number, format: double, nullable: true, description: The newest of the last five cycles.}
        trigger_load: {type: number, format: double, nullable: true}
        max_offset_db: {type: number, format: double, nullable: true, description: Null while offsets are off.}
        target_peak: {type: number, format: double, nullable: true}
        cells: {type: integer, format: int64}
        cells_off_baseline: {type: integer, format: int64}
        cells_asleep: {type: integer, format: int64, description: Those that the controller has put to sleep.}
        energy:
          type: object
          nullable: true
          description: In the last day's periods. Null unless radios may sleep, and report their energy.
          required: [used_kwh, saved_kwh]
          properties:
            used_kwh: {type: number, format: double}
            saved_kwh: {type: number, format: double, description: What each sleeping cell drew under the least that it has drawn awake.}
        open_writes: {type: integer, format: int64, description: Writes that read-back has not shown.}
        holds: {$ref: '#/components/schemas/HoldCounts'}
        data_age_s: {type: integer, format: int64, nullable: true, description: Since the loads that are shown were taken in.}
        pause: {type: object, allOf: [{$ref: '#/components/schemas/Pause'}], nullable: true}
        restore: {type: object, allOf: [{$ref: '#/components/schemas/Restore'}], nullable: true}
        calendar: {type: array, items: {$ref: '#/components/schemas/CalendarEntry'}}
        alerts: {type: array, items: {$ref: '#/components/schemas/Alert'}, description: Gravest first.}
        last_cycle: {type: object, allOf: [{$ref: '#/components/schemas/Cycle'}], nullable: true}
        proposal: {type: object, allOf: [{$ref: '#/components/schemas/Proposal'}], nullable: true}
        adapters: {type: array, items: {$ref: '#/components/schemas/Adapter'}}
    CalendarKind: {type: string, enum: [freeze, exclusion, event, envelope]}
    CalendarRequest:
      type: object
      required: [kind, reason]
      properties:
        kind: {$ref: '#/components/schemas/CalendarKind'}
        reason: {type: string, description: At most 500 characters.}
        from: {type: string, format: date-time, description: Now by default.}
        until: {type: string, format: date-time}
        duration: {type: string, description: 'In place of until, such as 6h.'}
        cells: {type: array, items: {type: string}, description: 'Names, in which * stands for any run of characters.'}
        sites: {type: array, items: {type: string}, description: 'Cells, each standing for all within 30 m of it.'}
        traffic_factor: {type: number, format: double, description: 'For an event: times the usual traffic.'}
        lead: {type: string, description: 'For an event: how long before it to prepare; 2h by default.'}
        ranges: {type: array, items: {$ref: '#/components/schemas/Range'}, description: 'For an envelope: each lever that it covers.'}
        max_cut_db: {type: number, format: double, description: 'For an envelope: the furthest power under baseline.'}
        max_raise_db: {type: number, format: double, description: 'For an envelope: the furthest power over baseline.'}
    CalendarEntry:
      type: object
      required: [id, kind, from, until, in_force, reason, actor, traffic_factor, lead_s, ranges, max_cut_db,
        max_raise_db, cells]
      properties:
        id: {type: integer, format: int64}
        kind: {$ref: '#/components/schemas/CalendarKind'}
        from: {type: string, format: date-time}
        until: {type: string, format: date-time}
        in_force: {type: boolean, description: An event is from the start of its lead.}
        reason: {type: string}
        actor: {type: string}
        traffic_factor: {type: number, format: double, nullable: true}
        lead_s: {type: integer, format: int64, nullable: true}
        ranges: {type: array, items: {$ref: '#/components/schemas/Range'}, description: An envelope covers only these levers.}
        max_cut_db: {type: number, format: double, nullable: true}
        max_raise_db: {type: number, format: double, nullable: true}
        cells: {type: array, items: {type: string}}
    Range:
      type: object
      description: How far under and over its baseline a lever may go.
      required: [lever, under, over]
      properties:
        lever: {type: string}
        under: {type: number, format: double}
        over: {type: number, format: double}
    CalendarPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/CalendarEntry'}}
        next_cursor: {type: string, nullable: true, description: Null on the last page.}
    Alert:
      type: object
      required: [kind, severity, message, advice, cell_count, cells]
      properties:
        kind: {type: string, enum: [failing, not-running, undo-owed, not-restored, adapter-down, stalled, plugin-failing, misnamed, no-data,
          quarantined, off-air,
          config-refused, approval-lapsed, yielded]}
        severity: {type: string, enum: [critical, warning, info]}
        message: {type: string}
        advice: {type: string}
        cell_count: {type: integer, format: int64}
        cells: {type: array, items: {type: string}, description: The first 100.}
    Pause:
      type: object
      required: [actor, since, reason]
      properties:
        actor: {type: string}
        since: {type: string, format: date-time}
        reason: {type: string, nullable: true}
    Restore:
      type: object
      description: What read-back last showed of a restore. It is kept until the domain is resumed.
      required: [whole, stopped_by, not_back_count, not_back]
      properties:
        whole: {type: boolean, description: Every cell was read back at its baseline.}
        stopped_by: {type: string, nullable: true, description: Who paused the domain before it had ended.}
        not_back_count: {type: integer, format: int64}
        not_back: {type: array, items: {$ref: '#/components/schemas/NotBack'}, description: The first 100.}
    NotBack:
      type: object
      required: [cell, lever, unit, value, baseline, power_dbm, baseline_dbm, why, owed]
      properties:
        cell: {type: string}
        power_dbm: {type: number, format: double, nullable: true}
        baseline_dbm: {type: number, format: double, nullable: true, description: Null unless the lever is power.}
        lever: {type: string, description: The first of its levers that is not back.}
        unit: {type: string}
        value: {type: number, format: double, nullable: true}
        baseline: {type: number, format: double}
        why: {type: string}
        owed: {type: boolean, description: The controller keeps trying.}
    HoldCounts:
      type: object
      required: [excluded, yielded, quarantined]
      properties:
        excluded: {type: integer, format: int64, description: Exclusions in the configuration show only on each cell.}
        yielded: {type: integer, format: int64}
        quarantined: {type: integer, format: int64}
    Adapter:
      type: object
      required: [name, address, product, reachable, problem, since]
      properties:
        name: {type: string}
        address: {type: string}
        product: {type: string, nullable: true}
        reachable: {type: boolean}
        problem: {type: string, nullable: true}
        since: {type: string, format: date-time, description: When calls began to succeed or to fail.}
    Cycle:
      type: object
      required: [domain, number, recorded_at, period_start, period_end, mode, result, reason, measured_peak, predicted_peak,
        baseline_peak, config_version, cells_changed, rejected_values, duration_ms, rulings]
      properties:
        baseline_peak: {type: number, format: double, nullable: true, description: 'Predicted at baseline, for the same traffic.'}
        config_version: {type: string, nullable: true}
        domain: {type: string}
        changes: {type: integer, format: int64, description: The same as cells_changed.}
        number: {type: integer, format: int64}
        recorded_at: {type: string, format: date-time}
        period_start: {type: string, format: date-time, nullable: true, description: Null for a request carried out or an obstacle met.}
        period_end: {type: string, format: date-time, nullable: true}
        mode: {$ref: '#/components/schemas/Mode'}
        result: {type: string, enum: [held, planned, proposed, moved, rolled-back, restored]}
        reason: {type: string}
        measured_peak: {type: number, format: double, nullable: true}
        predicted_peak: {type: number, format: double, nullable: true, description: Once its changes are in force.}
        cells_changed: {type: integer, format: int64, description: 'Written, proposed or planned.'}
        rejected_values: {type: integer, format: int64}
        duration_ms: {type: integer, format: int64}
        rulings: {type: array, items: {$ref: '#/components/schemas/Ruling'}}
    Ruling:
      type: object
      required: [guard, veto, reason]
      properties:
        guard: {type: string}
        veto: {type: boolean, description: False if the guard only shrank the move.}
        reason: {type: string}
    Proposal:
      type: object
      required: [number, created_at, status, actor, detail, purpose, peak_before, peak_after, cells_changed]
      properties:
        number: {type: integer, format: int64, description: That of the cycle which made it.}
        created_at: {type: string, format: date-time}
        status: {type: string, enum: [open, approved, written, rejected, stale]}
        actor: {type: string, nullable: true, description: Who approved or rejected it.}
        detail: {type: string, description: 'Why it was made, or why it is stale.'}
        purpose: {$ref: '#/components/schemas/Purpose'}
        peak_before: {type: number, format: double, nullable: true}
        peak_after: {type: number, format: double, nullable: true}
        cells_changed: {type: integer, format: int64}
        changes: {type: array, items: {$ref: '#/components/schemas/Change'}, description: Only from the routes of one proposal.}
    Change:
      type: object
      required: [cell, levers, from_dbm, to_dbm]
      properties:
        cell: {type: string}
        levers: {type: array, items: {$ref: '#/components/schemas/LeverMove'}}
        from_dbm: {type: number, format: double, nullable: true}
        to_dbm: {type: number, format: double, nullable: true}
        from_offset_db: {type: integer, format: int64, nullable: true, description: Null unless its offset moves.}
        to_offset_db: {type: integer, format: int64, nullable: true}
    LeverMove:
      type: object
      required: [lever, unit, from, to]
      properties:
        lever: {type: string, description: 'Such as power, offset or that of a plug-in.'}
        unit: {type: string, nullable: true}
        from: {type: number, format: double}
        to: {type: number, format: double}
    LeverValue:
      type: object
      required: [lever, unit, value, baseline, planned]
      properties:
        lever: {type: string}
        unit: {type: string, nullable: true}
        value: {type: number, format: double, nullable: true}
        baseline: {type: number, format: double, nullable: true}
        planned: {type: number, format: double, nullable: true, description: 'What the cycle wrote, proposed or planned.'}
    Relation:
      type: object
      required: [cell, neighbour, lever, unit, value, baseline, intended, baseline_db, offset_db, intended_db]
      properties:
        cell: {type: string}
        neighbour: {type: string}
        lever: {type: string}
        unit: {type: string, nullable: true}
        value: {type: number, format: double, nullable: true}
        baseline: {type: number, format: double}
        intended: {type: number, format: double, nullable: true, description: Null unless a write of it is open.}
        baseline_db: {type: integer, format: int64, nullable: true, description: 'This and the next two, for an offset.'}
        offset_db: {type: integer, format: int64, nullable: true}
        intended_db: {type: integer, format: int64, nullable: true}
    OnOffDays:
      type: object
      required: [enabled, schedule, verdict, days_on, days_off, traffic_change, effects, days, warnings]
      properties:
        enabled: {type: boolean}
        schedule:
          type: array
          description: Today and the next 13 days. Empty unless enabled, and before the first period.
          items:
            type: object
            required: [date, starts_at, 'on']
            properties:
              date: {type: string, format: date}
              starts_at: {type: string, format: date-time}
              'on': {type: boolean}
        verdict: {type: string, description: 'The finding as a sentence, such as "No effect can be shown."'}
        days_on: {type: integer, format: int64, description: The on days that could be compared.}
        days_off: {type: integer, format: int64}
        traffic_change: {type: number, nullable: true, description: How much more traffic the on days carried in like hours.}
        effects:
          type: object
          description: Of control, on each measure that the adapters report.
          properties:
            throughput: {$ref: '#/components/schemas/Effect'}
            congested: {$ref: '#/components/schemas/Effect'}
            peak: {$ref: '#/components/schemas/Effect'}
            energy: {$ref: '#/components/schemas/Effect'}
        days:
          type: array
          description: Each past day as it was measured, over the hours that can be compared.
          items:
            type: object
            required: [date, 'on']
            properties:
              date: {type: string, format: date}
              'on': {type: boolean}
              throughput: {type: number, nullable: true, description: In kbit/s.}
              congested: {type: number, description: Cell-hours with a load over 0.8.}
              peak: {type: number, description: The highest of the cells' hourly loads.}
              energy: {type: number, description: In kWh.}
        warnings: {type: array, items: {type: string}}
    Effect:
      type: object
      description: A relative change and its 95% interval, with days as the unit. 0.2 means 20% more.
      required: [estimate, low, high, shown, bound, measured, expected, label, change, interval, finding]
      properties:
        estimate: {type: number, nullable: true}
        low: {type: number, nullable: true, description: It is -1 if nothing limits it.}
        high: {type: number, nullable: true, description: Null if nothing limits it.}
        shown: {type: boolean, description: Whether the interval rules out 0.}
        bound: {type: string, enum: [exact, at-most, at-least, unknown], description: Not exact if counters were at their ceiling.}
        measured: {type: number, nullable: true, description: The figure on the on days.}
        expected: {type: number, nullable: true, description: What it would have been at baseline.}
        label: {type: string, description: The measure in words.}
        change: {type: string, description: The estimate in words.}
        interval: {type: string, description: The interval in words.}
        finding: {type: string, enum: [better, worse, no effect can be shown]}
    RelationPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Relation'}}
        next_cursor: {type: string, nullable: true, description: Null on the last page.}
    Cell:
      type: object
      required: [name, adapter, site, sector, carrier, asleep_until, levers, baseline_dbm, power_dbm, measured_load, planned_dbm, predicted_load, east_m, north_m,
        latitude_deg, longitude_deg, azimuth_deg, off_air, offset_db, holds]
      properties:
        name: {type: string}
        adapter: {type: string}
        levers: {type: array, items: {$ref: '#/components/schemas/LeverValue'}}
        baseline_dbm: {type: number, format: double}
        power_dbm: {type: number, format: double, description: As last read back.}
        measured_load: {type: number, format: double, nullable: true}
        planned_dbm: {type: number, format: double, nullable: true, description: 'What the cycle wrote, proposed or planned.'}
        predicted_load: {type: number, format: double, nullable: true, description: At the planned powers.}
        east_m: {type: number, format: double, nullable: true}
        north_m: {type: number, format: double, nullable: true}
        latitude_deg: {type: number, format: double, nullable: true}
        longitude_deg: {type: number, format: double, nullable: true}
        azimuth_deg: {type: number, format: double, nullable: true}
        site: {type: string, nullable: true}
        sector: {type: string, nullable: true, description: The cells of a site that share it are one direction's carriers.}
        carrier: {type: string, nullable: true}
        asleep_until: {type: string, format: date-time, nullable: true, description: 'The lever "sleep" has it in seconds since 1970, or 0.'}
        off_air: {type: boolean, description: Not for a sleep of the controller's.}
        offset_db: {type: integer, format: int64, description: The handover offset that the controller has given it.}
        holds: {type: array, items: {$ref: '#/components/schemas/Hold'}}
    Hold:
      type: object
      required: [kind, reason, actor, releasable, since, expires_at]
      properties:
        releasable: {type: boolean, description: False if it comes from the configuration or the calendar.}
        kind: {type: string, enum: [excluded, yielded, quarantined]}
        reason: {type: string, nullable: true}
        actor: {type: string}
        since: {type: string, format: date-time, nullable: true}
        expires_at: {type: string, format: date-time, nullable: true}
    CellPoint:
      type: object
      required: [cycle, period_end, levers, power_dbm, measured_load, planned_dbm, predicted_load]
      properties:
        cycle: {type: integer, format: int64}
        period_end: {type: string, format: date-time}
        levers: {type: array, items: {$ref: '#/components/schemas/LeverValue'}}
        power_dbm: {type: number, format: double, nullable: true, description: At the start of the cycle.}
        measured_load: {type: number, format: double, nullable: true}
        planned_dbm: {type: number, format: double, nullable: true, description: 'What the cycle wrote, proposed or planned.'}
        predicted_load: {type: number, format: double, nullable: true, description: At the planned powers.}
    Write:
      type: object
      required: [cell, neighbour, lever, parameter, unit, from, to, from_dbm, to_dbm, from_db, to_db, cycle, purpose, status,
        attempts, epoch, intended_at, deadline, detail]
      properties:
        cell: {type: string}
        neighbour: {type: string, nullable: true, description: Null unless the value belongs to a relation.}
        lever: {type: string}
        parameter: {type: string}
        unit: {type: string, nullable: true}
        from: {type: number, format: double}
        to: {type: number, format: double}
        from_dbm: {type: number, format: double, nullable: true, description: 'This and the next, for a power.'}
        to_dbm: {type: number, format: double, nullable: true}
        from_db: {type: integer, format: int64, nullable: true, description: 'This and the next, for an offset.'}
        to_db: {type: integer, format: int64, nullable: true}
        epoch: {type: integer, format: int64, description: Of the lease under which it was recorded.}
        cycle: {type: integer, format: int64}
        purpose: {$ref: '#/components/schemas/Purpose'}
        status: {type: string, enum: [intended, sent, pending, applied, failed, conflict, cancelled]}
        attempts: {type: integer, format: int64}
        intended_at: {type: string, format: date-time}
        deadline: {type: string, format: date-time, nullable: true, description: By when a pending write must show.}
        detail: {type: string, nullable: true}
    AuditEntry:
      type: object
      required: [id, at, actor, domain, action, cell, detail]
      properties:
        id: {type: integer, format: int64}
        at: {type: string, format: date-time}
        actor: {type: string, description: 'The name of a token, or plateau for the controller.'}
        domain: {type: string}
        action: {type: string}
        cell: {type: string, nullable: true}
        detail: {type: string, nullable: true}
    DomainPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Domain'}}
        next_cursor: {type: string, nullable: true, description: Null on the last page.}
    CyclePage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Cycle'}}
        next_cursor: {type: string, nullable: true, description: Null on the last page.}
    ProposalPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Proposal'}}
        next_cursor: {type: string, nullable: true, description: Null on the last page.}
    CellPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Cell'}}
        next_cursor: {type: string, nullable: true, description: Null on the last page.}
    CellPointPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/CellPoint'}}
        next_cursor: {type: string, nullable: true, description: Null on the last page.}
    WritePage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Write'}}
        next_cursor: {type: string, nullable: true, description: Null on the last page.}
    AuditPage:
      type: object
      required: [items, next_cursor]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/AuditEntry'}}
        next_cursor: {type: string, nullable: true, description: Null on the last page.}
