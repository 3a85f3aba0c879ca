<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import type { OfferRequest } from '../../../shared/issuer/exchanges.ts'
  import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
  import { CURRENT_DIALECT, type OfferScheme } from '../../../shared/issuer/offer-dialects.ts'
  import Chips from '../../ui/Chips.svelte'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import { dialectWording, readOfferDialects } from '../../ui/offer-dialects.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { ClaimsDraft } from './claims-draft.svelte.ts'
  import ClaimsFields from './ClaimsFields.svelte'

  const {
    configurations,
    onoffer,
  }: { configurations: CredentialConfig[]; onoffer: (session: string) => void } = $props()

  const drafts = untrack(() => configurations.map((configuration) => new ClaimsDraft(configuration)))
  const wanted = new URLSearchParams(location.search).getAll('offer')

  let chosen = $state(drafts.map(({ id }) => id).filter((id) => drafts.length === 1 || wanted.includes(id)))
  let flow = $state<NonNullable<OfferRequest['flow']>>('pre_authorized_code')
  let txCode = $state('')
  let dialect = $state(CURRENT_DIALECT)
  let scheme = $state<OfferScheme>('openid-credential-offer')
  const dialects = new Resource(readOfferDialects)
  const dialectIds = $derived(dialects.value?.map(({ id }) => id) ?? [CURRENT_DIALECT])
  const hasSchemes = $derived(dialects.value?.find(({ id }) => id === dialect)?.hasSchemes ?? true)
  const offered = $derived(drafts.filter(({ id }) => chosen.includes(id)))
  const takesCode = $derived(flow === 'pre_authorized_code')

  async function offer(): Promise<void> {
    if (offered.length === 0) throw new Error(m.sessions_choose_one())
    const answer = await staff.call('POST /issuer-management/offer', {
      body: {
        response_type: 'uri',
        flow,
        dialect,
        scheme: hasSchemes ? scheme : undefined,
        credentialConfigurationIds: offered.map(({ id }) => id),
        tx_code: (takesCode && txCode.trim()) || undefined,
        values: Object.fromEntries(
          offered.flatMap((draft) => {
            const claims = draft.read()
            return claims ? [[draft.id, claims]] : []
          }),
        ),
      },
    })
    if ('session' in answer) onoffer(answer.session)
  }

  onMount(() => void dialects.refresh())
</script>

<Form submitLabel={m.sessions_make()} onsubmit={offer}>
  <Chips
    label={m.sessions_credentials()}
    options={drafts.map(({ id, name }) => ({ value: id, label: name }))}
    bind:chosen
  />
  {#each offered as draft (draft.id)}<ClaimsFields {draft} />{/each}
  <FieldRow>
    <Select
      label={m.dialects_dialect()}
      hint={dialectWording(dialect).hint}
      bind:value={dialect}
      options={dialectIds.map((value) => ({ value, label: dialectWording(value).label }))}
    />
    {#if hasSchemes}
      <Select
        label={m.dialects_scheme()}
        hint={m.dialects_scheme_hint()}
        bind:value={scheme}
        options={[
          { value: 'openid-credential-offer', label: m.dialects_scheme_any() },
          { value: 'haip-vci', label: m.dialects_scheme_haip() },
          { value: 'talao', label: 'Talao' },
          { value: 'altme', label: 'Altme' },
        ]}
      />
    {/if}
  </FieldRow>
  <FieldRow>
    <Select
      label={m.sessions_flow()}
      hint={takesCode ? m.sessions_flow_pre_hint() : m.sessions_flow_code_hint()}
      bind:value={flow}
      options={[
        { value: 'pre_authorized_code', label: m.sessions_flow_pre() },
        { value: 'authorization_code', label: m.sessions_flow_code() },
      ]}
    />
    {#if takesCode}
      <Field
        label={m.sessions_tx_code()}
        hint={m.sessions_tx_code_hint()}
        bind:value={txCode}
        maxlength={100}
      />
    {/if}
  </FieldRow>
</Form>
