<script lang="ts">
  import { untrack } from 'svelte'
  import { familyOf } from '../../../../shared/credentials/formats.ts'
  import { VENUE_ISSUER } from '../../../../shared/credentials/trust.ts'
  import { definitionFrom } from '../../../../shared/presentation-exchange/from-dcql.ts'
  import Button from '../../../ui/Button.svelte'
  import ButtonRow from '../../../ui/ButtonRow.svelte'
  import Chips from '../../../ui/Chips.svelte'
  import { eventOption } from '../../../ui/doors.ts'
  import Field from '../../../ui/Field.svelte'
  import More from '../../../ui/More.svelte'
  import Notice from '../../../ui/Notice.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import Select from '../../../ui/Select.svelte'
  import Switch from '../../../ui/Switch.svelte'
  import TextArea from '../../../ui/TextArea.svelte'
  import Group from '../../../ui/Group.svelte'
  import NoIdIssuer from '../door/NoIdIssuer.svelte'
  import { type Catalogue, issuerName } from './catalogue.ts'
  import { pathText } from './claim-text.ts'
  import ClaimRows from './ClaimRows.svelte'
  import { formatOptions } from './format-options.ts'
  import { notDerivedOf } from './other-language.ts'
  import { askingOf, identityOf, KINDS, type QueryDraft } from './query-draft.ts'
  import ShutOut from './ShutOut.svelte'

  const NAME = { autocapitalize: 'none', spellcheck: false } as const
  /** A door's form offers these under Advanced. */
  const BY_HAND = ['dcql', 'definition'] as const
  const WORDS = {
    door: { kind: m.doors_kind, claims: m.doors_claims_hint, age: m.age_door_hint },
    request: {
      kind: m.presentations_kind,
      claims: m.presentations_claims_hint,
      age: m.age_request_hint,
    },
  }

  interface Props {
    catalogue: Catalogue
    draft: QueryDraft
    issuers: string[]
    /** A presentation request, unlike a door, identifies no guests. */
    asker?: keyof typeof WORDS
  }

  let { catalogue, draft = $bindable(), issuers = $bindable(), asker = 'door' }: Props = $props()
  const words = $derived(WORDS[asker])

  // A removed issuer stays in the list, because silently dropping the last one would open the door to every issuer.
  const named = untrack(() => [...issuers])
  const offered = $derived([...new Set([VENUE_ISSUER, ...catalogue.issuers.map(({ id }) => id), ...named])])
  const kinds = $derived(
    KINDS.filter((kind) =>
      asker === 'door' ? kind === draft.kind || !BY_HAND.some((one) => one === kind) : kind !== 'definition',
    ),
  )
  const asksId = $derived(asker === 'door' && draft.kind === 'age')
  const notDerived = $derived(asker === 'door' && !asksId ? notDerivedOf(draft) : undefined)
  const generated = { dcql: '', definition: '' }

  const kindLabel = (kind: QueryDraft['kind']): string =>
    kind === 'definition' ? m.definitions_kind() : m[`doors_kind_${kind}`]()

  /** The query so far in that language, or nothing if it has no such form. */
  function startFor(language: keyof typeof generated): object | undefined {
    const { credentialQuery } = askingOf(draft)
    if (language === 'dcql') return credentialQuery
    const derived = definitionFrom(credentialQuery)
    return 'value' in derived ? derived.value : undefined
  }

  function choose(kind: QueryDraft['kind']): void {
    // Writing by hand starts from what the form has made so far, unless something was written already.
    const isFromForm = draft.kind !== 'dcql' && draft.kind !== 'definition'
    if ((kind === 'dcql' || kind === 'definition') && isFromForm && draft[kind] === generated[kind]) {
      const identity = identityOf(draft)
      draft[kind] = generated[kind] = JSON.stringify(startFor(kind), null, 2) ?? ''
      draft.identifyBy = identity ? pathText(identity) : ''
    }
    if (kind === 'pass') draft.eventId ||= catalogue.passEvents[0]?.id ?? ''
    draft.kind = kind
  }
</script>

{#snippet format()}
  <Select label={m.definitions_format()} options={formatOptions(draft.format)} bind:value={draft.format} />
{/snippet}

<Group title={m.doors_credential()}>
  <Select
    label={words.kind()}
    options={kinds.map((value) => ({ value, label: kindLabel(value) }))}
    bind:value={() => draft.kind, choose}
  />
  {#if draft.kind === 'member'}
    {#if asker === 'request'}{@render format()}{/if}
    <Field
      label={m.doors_type()}
      hint={familyOf(draft.format) === 'sd-jwt'
        ? m.doors_type_hint()
        : familyOf(draft.format) === 'mdoc'
          ? m.definitions_doctype_asked_hint()
          : m.definitions_type_hint()}
      bind:value={draft.cardTypes}
      required
      {...NAME}
    />
    <ClaimRows bind:rows={draft.claims} hint={words.claims()} />
  {:else if draft.kind === 'age'}
    <Field
      label={m.doors_age()}
      hint={words.age()}
      name="minimumAge"
      type="number"
      min={1}
      max={120}
      bind:value={draft.age}
      required
    />
  {:else if draft.kind === 'pass'}
    <Select
      label={m.reports_event()}
      hint={m.doors_pass_hint()}
      options={catalogue.passEvents.map(eventOption)}
      bind:value={draft.eventId}
    />
  {:else if draft.kind === 'definition'}
    <TextArea
      label={m.definitions_definition()}
      rows={16}
      name="presentationDefinition"
      bind:value={draft.definition}
      required
    />
  {:else}
    <TextArea
      label={m.doors_dcql()}
      rows={16}
      name={asker === 'door' ? 'credentialQuery' : 'dcql_query'}
      bind:value={draft.dcql}
      required
    />
  {/if}
  {#if notDerived}
    <ShutOut {notDerived} />
  {:else if notDerived === null && (draft.kind === 'dcql' || draft.kind === 'definition')}
    <Notice tone="success">{m.definitions_both()}</Notice>
  {/if}
  {#if draft.kind === 'definition'}
    <Switch
      label={m.definitions_bearer()}
      hint={m.definitions_bearer_hint()}
      bind:checked={draft.allowBearer}
    />
  {/if}
  {#if asker === 'door' && draft.kind !== 'age' && draft.kind !== 'pass'}
    <Field
      label={m.doors_identify()}
      hint={m.doors_identify_hint()}
      name="identifyBy"
      bind:value={draft.identifyBy}
      {...NAME}
    />
  {/if}
  {#if draft.kind !== 'pass'}
    <Chips
      label={m.doors_issuers()}
      hint={asksId ? m.age_issuers_hint() : m.doors_issuers_hint()}
      options={offered.map((id) => ({ value: id, label: issuerName(catalogue, id) }))}
      bind:chosen={issuers}
    />
    {#if asksId}<NoIdIssuer
      />{:else if catalogue.issuers.length === 0 && !issuers.includes(VENUE_ISSUER)}<Notice tone="warning">
        {m.doors_no_issuers()}
      </Notice>{/if}
  {/if}
  {#if asker === 'door'}
    <More label={m.rules_advanced()}>
      {#if draft.kind === 'member'}{@render format()}{/if}
      <ButtonRow>
        {#each BY_HAND as kind (kind)}
          <Button disabled={draft.kind === kind} onclick={() => choose(kind)}>{kindLabel(kind)}</Button>
        {/each}
      </ButtonRow>
    </More>
  {/if}
</Group>
