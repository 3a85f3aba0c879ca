<script lang="ts">
  import type { Snippet } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { Plan } from '../plan-answer.ts'
  import { siteOf } from '../protocol/addresses.ts'
  import type { Fit } from '../protocol/matching.ts'
  import type { VerifierRequest } from '../protocol/request.ts'
  import { joinSdJwt } from '../protocol/sd-jwt.ts'
  import type { Held } from '../storage/holdings.ts'
  import AppActions from '../picker/AppActions.svelte'
  import { claimTree, summaryOf, titleOf } from './claim-tree.ts'
  import ClaimList from './ClaimList.svelte'
  import LoginWarning from './LoginWarning.svelte'
  import Panel from './Panel.svelte'
  import PassChooser from './PassChooser.svelte'
  import Recipient from './Recipient.svelte'
  import Screen from './Screen.svelte'
  import { CONSENT, siteName } from './wording.ts'

  interface Props {
    request: VerifierRequest
    plan: Plan
    lead?: string
    busy: boolean
    appLink?: string
    share: (fits: Fit<Held>[]) => void
    decline: () => void
    /** Further ways on, if this wallet has nothing to share. */
    otherwise?: Snippet
  }

  const { request, plan, lead, busy, appLink, share, decline, otherwise }: Props = $props()

  const chosenIds = $state<(string | undefined)[]>([])
  const chosen = $derived(
    plan.choices.flatMap(
      (fits, index) => fits.find(({ held }) => held.id === chosenIds[index]) ?? fits.slice(0, 1),
    ),
  )
  const possible = $derived(chosen.length > 0)
  const site = $derived(siteOf(request.responseUri))
  // A name that nobody has signed stays out of the heading.
  const asker = $derived(
    request.proof === 'unsigned' || request.proof === 'unchecked' ? site : siteName(request),
  )
  const shortfall = $derived(
    plan.withheld.length > 0 ? m.wallet_share_withheld_lead : m.wallet_share_none_lead,
  )
  const words = $derived(
    request.purpose ? CONSENT[request.purpose.action] : { confirm: m.wallet_share, busy: m.wallet_sharing },
  )
</script>

<Screen
  title={possible ? m.wallet_share_title({ name: asker }) : m.wallet_share_none_title()}
  lead={possible ? lead : shortfall({ site })}
>
  {#if possible}
    <Recipient {request} />
    {#if request.purpose?.action === 'login'}<LoginWarning />{/if}
  {/if}
  {#each plan.withheld as { held, objection } (held.id)}
    <Notice tone="warning">{m[`wallet_withheld_${objection}`]({ name: titleOf(held) })}</Notice>
  {/each}
  {#each chosen as fit, index (fit.queryId)}
    {@const fits = plan.choices[index] ?? []}
    {@const nodes = claimTree(fit.held, fit.isWhole ? fit.jwt : joinSdJwt(fit))}
    {#if fits.length > 1}
      <PassChooser
        question={m.wallet_share_choose()}
        passes={fits.map(({ held }) => ({
          id: held.id,
          name: summaryOf(held) || titleOf(held),
          tier: titleOf(held),
        }))}
        bind:chosenId={() => fit.held.id, (id) => (chosenIds[index] = id)}
      />
    {/if}
    <Panel title={m.wallet_shared_from({ name: titleOf(fit.held) })}>
      {#if nodes.length > 0}<ClaimList {nodes} />{:else}<p>{m.wallet_share_no_claims()}</p>{/if}
    </Panel>
    {#if fit.isWhole}<p>{m.wallet_share_whole()}</p>{/if}
  {/each}
  {#if possible}<p>{m.wallet_share_note()}</p>{/if}
  {#snippet actions()}
    {#if possible}
      <Button variant="primary" large disabled={busy} onclick={() => share(chosen)}>
        {busy ? words.busy() : words.confirm()}
      </Button>
    {:else if appLink}
      <AppActions href={appLink} />
    {/if}
    {#if !possible}{@render otherwise?.()}{/if}
    <Button disabled={busy} onclick={decline}>{m.wallet_share_decline()}</Button>
  {/snippet}
</Screen>

<style>
  p {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
</style>
