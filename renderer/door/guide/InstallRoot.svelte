<script lang="ts">
  import Download from '@lucide/svelte/icons/download'
  import { callOf } from '../../../shared/api/call.ts'
  import type { StaffCertificate } from '../../../shared/operations/https.ts'
  import Fingerprint from '../../ui/Fingerprint.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { installSteps, ROOT_FILE, type System } from './steps.ts'
  import Steps from './Steps.svelte'

  const { system, root }: { system: System; root: StaffCertificate } = $props()
</script>

<p>{m.guide_full_why()}</p>
<!-- Safari offers to install a certificate that it opens, and only files one that it downloads. -->
<a href={callOf('GET /staff-certificate.crt').path} download={system === 'android' ? ROOT_FILE : undefined}>
  <Download size="1.2em" aria-hidden="true" />{m.guide_download()}
</a>
<Steps steps={installSteps(system, root.name)} />
<p>{m.guide_compare()}</p>
<Fingerprint name={root.name} fingerprint={root.fingerprint} />

<style>
  a {
    display: flex;
    gap: 0.5em;
    align-items: center;
    justify-content: center;
    min-height: 3rem;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    color: var(--ink);
    font-weight: 600;
    text-decoration: none;
  }
</style>
