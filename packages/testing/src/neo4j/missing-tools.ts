import { UsageError } from '@cypherwire/core'
import { findProgram } from '../local/package-client.js'

/** By package manager, the command that installs a version of Java, and Maven. */
const installCommands: Record<string, (java: number) => string> = {
  brew: (java) => `brew install openjdk@${java} maven`,
  'apt-get': (java) => `sudo apt-get install openjdk-${java}-jre-headless maven`,
  dnf: (java) => `sudo dnf install java-${java}-openjdk-headless maven`,
  apk: (java) => `apk add openjdk${java}-jre-headless maven`,
  pacman: (java) => `sudo pacman -S jre${java}-openjdk-headless maven`,
}

/** `problem` is a sentence that says what is missing. The error adds the shortest way to a server on this system. */
export function missingTool(code: 'JavaMissing' | 'MavenMissing', problem: string, java: number): UsageError {
  const command = Object.entries(installCommands).find(([manager]) => findProgram(manager))?.[1](java)
  const conda = 'micromamba, mamba or conda, through which Java and Maven are then fetched'
  const shortest = command ? `Run: ${command}\nOr install ${conda}` : `Install ${conda}`
  return new UsageError(
    `${problem} ${shortest}. Docker with the testcontainers package will also do, and so will a running server ` +
      'in CYPHERWIRE_TEST_URL.',
    { code: `Cypherwire.${code}` },
  )
}
