<script lang="ts">
  import Card from '../../ui/Card.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { Catalogue } from './catalogue.ts'
  import type { Draft } from './draft.svelte.ts'
  import BlockAt from './fields/BlockAt.svelte'
  import ChoiceAt from './fields/ChoiceAt.svelte'
  import DurationAt from './fields/DurationAt.svelte'
  import SwitchAt from './fields/SwitchAt.svelte'
  import WebhookAt from './fields/WebhookAt.svelte'

  const { draft, catalogue }: { draft: Draft; catalogue: Catalogue } = $props()

  const POLICY = 'embeddedDisclosurePolicy'
  const PRESENTATION = 'presentation_during_issuance'
  const ATTESTATION = { credentials: [{ id: 'card', format: 'dc+sd-jwt', meta: { vct_values: [''] } }] }

  const policy = $derived(draft.text(`${POLICY}.policy`))
  const policies = [
    { value: 'none', label: m.configurations_policy_none() },
    { value: 'allowList', label: m.configurations_policy_list() },
    { value: 'rootOfTrust', label: m.configurations_policy_root() },
    { value: 'attestationBased', label: m.configurations_policy_attestation() },
  ]
</script>

<Card title={m.configurations_validity()}>
  <DurationAt
    {draft}
    path="lifeTime"
    label={m.configurations_lifetime()}
    hint={m.configurations_lifetime_hint()}
  />
  <SwitchAt
    {draft}
    path="keyBinding"
    usual
    label={m.configurations_bound()}
    hint={m.configurations_bound_hint()}
  />
  <SwitchAt
    {draft}
    path="statusManagement"
    label={m.configurations_revocable()}
    hint={m.configurations_revocable_hint()}
  />
  <ChoiceAt
    {draft}
    path="keyId"
    label={m.configurations_key()}
    none={m.configurations_default_key()}
    options={catalogue.keys.map(({ id, description }) => ({ value: id, label: description || id }))}
  />
</Card>

<Card title={m.configurations_conditions()}>
  <ChoiceAt
    {draft}
    path="{PRESENTATION}.type"
    label={m.configurations_presentation()}
    hint={m.configurations_presentation_hint()}
    none={m.configurations_no_presentation()}
    options={catalogue.presentations.map(({ id }) => ({ value: id, label: id }))}
    onchoose={(type) => draft.set(type ? `${PRESENTATION}.type` : PRESENTATION, type)}
  />
  {#if draft.get(PRESENTATION)}
    <WebhookAt {draft} path="{PRESENTATION}.webhook" label={m.configurations_presentation_webhook()} />
  {/if}
  <ChoiceAt
    {draft}
    path="{POLICY}.policy"
    label={m.configurations_policy()}
    hint={m.configurations_policy_hint()}
    none={m.configurations_no_policy()}
    options={policies}
    onchoose={(policy) =>
      draft.set(POLICY, policy && { policy, values: policy === 'attestationBased' ? [ATTESTATION] : [] })}
  />
  {#if policy === 'attestationBased'}
    <BlockAt {draft} path="{POLICY}.values" holds="json" rows={12} label={m.configurations_attestations()} />
  {:else if policy && policy !== 'none'}
    <BlockAt
      {draft}
      path="{POLICY}.values"
      holds="lines"
      label={policy === 'rootOfTrust' ? m.configurations_roots() : m.configurations_verifiers()}
      hint={m.configurations_one_a_line()}
    />
  {/if}
</Card>

<Card title={m.configurations_webhooks()}>
  <WebhookAt
    {draft}
    path="claimsWebhook"
    label={m.configurations_claims_webhook()}
    hint={m.configurations_claims_webhook_hint()}
  />
  <WebhookAt
    {draft}
    path="notificationWebhook"
    label={m.configurations_notify()}
    hint={m.configurations_notify_hint()}
  />
</Card>
