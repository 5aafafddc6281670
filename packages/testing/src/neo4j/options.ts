import * as z from 'zod'
import { duration } from '../duration.js'

const oneLine = z.string().regex(/^[^\r\n]*$/, 'expected one line')

export const launcherSchema = z.enum(['docker', 'jars']).optional()

/** The options that say what kind of server it is. */
export const serverShape = {
  version: z
    .string()
    .regex(/^(3\.5|4\.[0-4]|5\.\d+|20\d\d\.\d\d)\.\d+$/, "expected a full version from 3.5 on, such as '5.26.30'")
    .optional(),
  plugins: z.array(z.literal('apoc')).optional(),
  config: z.record(z.string().regex(/^[\w.-]+$/), z.union([oneLine, z.number(), z.boolean()])).optional(),
}

export const optionsSchema = z.strictObject({
  ...serverShape,
  tls: z.union([z.boolean(), z.strictObject({ requireClientCertificate: z.boolean().optional() })]).optional(),
  jvmOptions: z.array(z.string()).optional(),
  launcher: launcherSchema,
  timeout: duration.positive().optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: z.function().optional(),
})
