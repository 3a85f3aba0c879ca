<script lang="ts">
  import Hourglass from '@lucide/svelte/icons/hourglass'
  import IdCard from '@lucide/svelte/icons/id-card'
  import TicketIcon from '@lucide/svelte/icons/ticket'
  import { onMount, untrack } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import PendingApplications from '../apply/PendingApplications.svelte'
  import ElsewhereButton from '../elsewhere/ElsewhereButton.svelte'
  import ElsewhereScreen from '../elsewhere/ElsewhereScreen.svelte'
  import { navigation } from '../navigation.svelte.ts'
  import { textAt } from '../json.ts'
  import { isOwn, siteOf } from '../protocol/addresses.ts'
  import AppActions from '../picker/AppActions.svelte'
  import ActionLink from './ActionLink.svelte'
  import ContactScreen from './ContactScreen.svelte'
  import { doorFlowOfPage } from './door-flow.svelte.ts'
  import Loading from './Loading.svelte'
  import LoginOutcome from './LoginOutcome.svelte'
  import LoginWarning from './LoginWarning.svelte'
  import OutcomeScreen from './OutcomeScreen.svelte'
  import PassChooser from './PassChooser.svelte'
  import ProblemScreen from './ProblemScreen.svelte'
  import Recipient from './Recipient.svelte'
  import Screen from './Screen.svelte'
  import SharedClaims from './SharedClaims.svelte'
  import ShareOutcome from './ShareOutcome.svelte'
  import ShareScreen from './ShareScreen.svelte'
  import { CONSENT, siteName } from './wording.ts'

  const { query }: { query: URLSearchParams } = $props()

  const flow = doorFlowOfPage(untrack(() => query))
  const step = $derived(flow.step)
  const chosen = $derived(flow.chosen)
  const several = $derived(flow.matches.length > 1)
  const another = $derived(several ? () => flow.load() : undefined)
  const isLogin = $derived('request' in step && step.request.purpose?.action === 'login')
  // This browser holds no mdoc, so its guest has lost nothing and needs another wallet.
  const wantsId = $derived(
    'request' in step && textAt(step.request.query, 'credentials', 0, 'format') === 'mso_mdoc',
  )
  onMount(() => {
    if (flow.step.name !== 'answered' && !flow.busy) void flow.load()
  })
</script>

{#if step.name === 'loading'}
  <Loading />
{:else if step.name === 'consent'}
  <ContactScreen
    title={m.wallet_contact_request_title({ site: siteOf(step.origin) })}
    confirm={m.wallet_contact_request_confirm()}
    agree={() => flow.consent(step.origin)}
  />
{:else if navigation.view.choosingVenue && (step.name === 'asked' || step.name === 'sharing')}
  <ElsewhereScreen {query} request={step.request} />
{:else if step.name === 'asked' && chosen}
  {@const door = step.request.name.replace(`${chosen.pass.event} · `, '')}
  {@const words = CONSENT[step.request.purpose?.action ?? 'in']}
  <Screen
    title={isLogin ? m.wallet_login_title({ site: siteName(step.request) }) : chosen.pass.event}
    lead={isLogin ? m.wallet_login_lead({ event: chosen.pass.event }) : m.wallet_door_lead({ door })}
  >
    {#if !isOwn(step.request.responseUri) || step.request.proof !== 'certificate'}<Recipient
        request={step.request}
      />{/if}
    {#if isLogin}<LoginWarning />{/if}
    {#if several}
      <PassChooser
        question={words.question()}
        passes={flow.matches.map(({ pass }) => pass)}
        bind:chosenId={flow.chosenId}
      />
    {/if}
    <SharedClaims disclosures={chosen.disclosures} note={words.note()} />
    {#snippet actions()}
      <Button variant="primary" large disabled={flow.busy} onclick={() => flow.answer()}>
        {flow.busy ? words.busy() : words.confirm()}
      </Button>
      {#if isLogin}
        <Button disabled={flow.busy} onclick={() => flow.decline()}>{m.wallet_login_decline()}</Button>
      {/if}
      {#if flow.appLink}<AppActions href={flow.appLink} />{/if}
    {/snippet}
  </Screen>
{:else if step.name === 'asked' && wantsId}
  <Screen
    title={m.wallet_id_title()}
    lead={m.wallet_id_advice({ door: siteName(step.request) })}
    icon={IdCard}
  >
    {#snippet actions()}
      {#if flow.appLink}<AppActions href={flow.appLink} primary />{/if}
    {/snippet}
  </Screen>
{:else if step.name === 'asked'}
  {@const isUndecided = flow.standings.includes('waiting') && isOwn(step.request.responseUri)}
  <Screen
    title={isLogin
      ? m.wallet_login_no_match_title()
      : isUndecided
        ? m.applications_undecided()
        : m.wallet_no_match_title()}
    lead={isLogin
      ? m.wallet_login_no_match_advice({ site: siteName(step.request) })
      : m.wallet_no_match_advice({ door: step.request.name })}
    icon={isUndecided ? Hourglass : TicketIcon}
  >
    <PendingApplications />
    {#snippet actions()}
      {#if flow.appLink}<AppActions href={flow.appLink} primary />{/if}
      <ElsewhereButton request={step.request} />
      <ActionLink href="/wallet" label={m.wallet_my_passes()} />
    {/snippet}
  </Screen>
{:else if step.name === 'sharing'}
  <ShareScreen
    request={step.request}
    plan={step.plan}
    busy={flow.busy}
    appLink={flow.appLink}
    share={(fits) => flow.share(fits)}
    decline={() => flow.decline()}
  >
    {#snippet otherwise()}<ElsewhereButton request={step.request} />{/snippet}
  </ShareScreen>
{:else if step.name === 'answered' && (!step.request.purpose || (!isLogin && 'declined' in step.outcome))}
  <ShareOutcome outcome={step.outcome} request={step.request} />
{:else if step.name === 'answered' && isLogin}
  <LoginOutcome outcome={step.outcome} site={siteName(step.request)} {another} />
{:else if step.name === 'answered'}
  <OutcomeScreen
    outcome={step.outcome}
    pass={step.pass}
    door={step.request.name}
    leaving={step.request.purpose?.action === 'out'}
    {another}
  />
{:else}
  <ProblemScreen problem={step.problem} retry={() => flow.load()} appLink={flow.appLink} />
{/if}
