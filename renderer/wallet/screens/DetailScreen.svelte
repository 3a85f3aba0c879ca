<script lang="ts">
  import Button from '../../ui/Button.svelte'
  import { language } from '../../ui/language.svelte.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { textAt } from '../json.ts'
  import { siteOf } from '../protocol/addresses.ts'
  import { parseCredential } from '../protocol/credential.ts'
  import type { HeldCredential } from '../storage/holdings.ts'
  import { claimTree } from './claim-tree.ts'
  import ClaimList from './ClaimList.svelte'
  import Face from './Face.svelte'
  import Panel from './Panel.svelte'
  import Screen from './Screen.svelte'

  const { held, onclose }: { held: HeldCredential; onclose: () => void } = $props()

  const { description, policy } = $derived(held.offered)
  const nodes = $derived(claimTree(held, held.credential))
  const end = $derived(new Date(Number(parseCredential(held.credential).claims.exp) * 1000))
  const date = $derived(
    end.toLocaleString(language.current, { dateStyle: 'long', timeStyle: 'short', hourCycle: 'h23' }),
  )
  const expired = $derived(end.getTime() <= Date.now())
  const lead = $derived([
    m.wallet_issued_by({ issuer: held.issuer.name, site: siteOf(held.issuer.url) }),
    end.getTime() > Date.now() ? m.wallet_valid_until({ date }) : '',
  ])
</script>

<Screen title={description.name} lead={lead.join(' ')}>
  <Face {description} />
  {#if expired}<Notice tone="warning">{m.wallet_expired_on({ date })}</Notice>{/if}
  {#if nodes.length > 0}<Panel><ClaimList {nodes} /></Panel>{/if}
  {#if policy && textAt(policy, 'policy') !== 'none'}<Notice>{m.wallet_restricted()}</Notice>{/if}
  {#snippet actions()}
    <Button large onclick={onclose}>{m.wallet_back()}</Button>
  {/snippet}
</Screen>
