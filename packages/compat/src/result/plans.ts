import type * as native from 'cypherwire'
import { mark } from '../marker.js'

abstract class Operator {
  operatorType: string
  identifiers: string[]
  /** Declared as text, as neo4j-driver declares it, though many are numbers. */
  arguments: { [key: string]: string }

  constructor(plan: native.Plan) {
    this.operatorType = plan.operator
    this.identifiers = [...plan.identifiers]
    this.arguments = plan.arguments as { [key: string]: string }
  }
}

/** One operator of a plan from `EXPLAIN`, with those that feed it. */
export class Plan extends Operator {
  children: Plan[]

  constructor(plan: native.Plan) {
    super(plan)
    this.children = plan.children.map((child) => new Plan(child))
  }
}

/** A figure that the server did not send is 0. */
export class ProfiledPlan extends Operator {
  dbHits: number
  rows: number
  pageCacheMisses: number
  pageCacheHits: number
  pageCacheHitRatio: number
  time: number
  children: ProfiledPlan[]

  constructor(plan: native.Plan) {
    super(plan)
    this.dbHits = plan.dbHits ?? 0
    this.rows = plan.rows ?? 0
    this.pageCacheMisses = plan.pageCacheMisses ?? 0
    this.pageCacheHits = plan.pageCacheHits ?? 0
    this.pageCacheHitRatio = plan.pageCacheHitRatio ?? 0
    this.time = plan.time ?? 0
    this.children = plan.children.map((child) => new ProfiledPlan(child))
  }

  hasPageCacheStats(): boolean {
    return this.pageCacheMisses > 0 || this.pageCacheHits > 0 || this.pageCacheHitRatio > 0
  }
}

/** A figure that the server did not send is null. */
export class QueryProfile extends Operator {
  dbHits: number | null
  rows: number | null
  pageCacheMisses: number | null
  pageCacheHits: number | null
  pageCacheHitRatio: number | null
  time: number | null
  children: QueryProfile[]

  constructor(plan: native.Plan) {
    super(plan)
    this.dbHits = plan.dbHits ?? null
    this.rows = plan.rows ?? null
    this.pageCacheMisses = plan.pageCacheMisses ?? null
    this.pageCacheHits = plan.pageCacheHits ?? null
    this.pageCacheHitRatio = plan.pageCacheHitRatio ?? null
    this.time = plan.time ?? null
    this.children = plan.children.map((child) => new QueryProfile(child))
  }
}

mark(Plan, 'Plan')
mark(ProfiledPlan, 'ProfiledPlan')
mark(QueryProfile, 'QueryProfile')
