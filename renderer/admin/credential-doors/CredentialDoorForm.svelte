<script lang="ts">
  import { untrack } from 'svelte'
  import { VENUE_ISSUER } from '../../../shared/credentials/trust.ts'
  import { ageQuery, isAgeDoor } from '../../../shared/door/age-query.ts'
  import type { Door, DoorSettings } from '../../../shared/door/doors.ts'
  import { DEFAULT_RULES } from '../../../shared/door/rules.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { Edit } from '../../ui/edit.ts'
  import { jsonFault } from '../../ui/errors.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { ListedDoor } from '../../ui/doors.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { localTimeZone } from '../../ui/time.ts'
  import ClockFields from '../parts/door/ClockFields.svelte'
  import DialectFields, { dialectsOf } from '../parts/door/DialectFields.svelte'
  import Group from '../../ui/Group.svelte'
  import KioskFields from '../parts/door/KioskFields.svelte'
  import { draftOf, rulesOf, uncounted } from '../parts/door/rules-draft.ts'
  import RulesFields from '../parts/door/RulesFields.svelte'
  import RulesSentence from '../parts/door/RulesSentence.svelte'
  import { saveDoor } from '../parts/door/save-door.ts'
  import { stepSettingsOf, stepsDraftOf } from '../parts/door/steps-draft.ts'
  import StepsFields from '../parts/door/StepsFields.svelte'
  import type { Catalogue } from '../parts/query/catalogue.ts'
  import {
    type Asking,
    askingOf,
    identityOf,
    newQueryDraft,
    queryDraftOf,
  } from '../parts/query/query-draft.ts'
  import QueryFields from '../parts/query/QueryFields.svelte'

  interface Props {
    catalogue: Catalogue
    /** Without one, it makes a new door. */
    door?: ListedDoor
    onsaved: (door: { id: string; apiKey?: string }) => Promise<void>
    oncancel: () => void
  }

  const { catalogue, door: given, onsaved, oncancel }: Props = $props()

  const door = untrack(() => given)
  const event = door?.event
  /** A guest book takes its name and clock from the door that it was made for. */
  const ownsGuestBook = !door || (door.hasGuestBook && door.event.lockId === door.id)
  const before = door?.rules ?? uncounted(DEFAULT_RULES)
  let settings = $state({
    name: door?.name ?? '',
    rotateEvery: door?.rotateEvery ?? 15,
    challengeLifetime: door?.challengeLifetime ?? 120,
    link: door?.link ?? 'web',
    ...dialectsOf(door),
    whenAlone: door?.whenAlone ?? 'decide',
    maxListAgeMinutes: door?.maxListAgeMinutes ?? 24 * 60,
    whenStatusUnknown: door?.whenStatusUnknown ?? 'deny',
  })
  let clock = $state({
    timeZone: event?.timeZone ?? untrack(() => catalogue.passEvents[0]?.timeZone) ?? localTimeZone(),
    dayEndsAt: event?.dayEndsAt ?? '05:00',
  })
  let query = $state(
    door?.credentialQuery
      ? queryDraftOf({ ...door, credentialQuery: door.credentialQuery })
      : newQueryDraft(),
  )
  let issuers = $state([...(door?.acceptedIssuers ?? [])])
  let draft = $state(draftOf(before))
  let stepsDraft = $state(
    stepsDraftOf({
      steps: door?.steps ?? [],
      minimumAge: door && !isAgeDoor(door) ? door.minimumAge : null,
      birthDateField: door?.birthDateField ?? null,
    }),
  )
  let nameField = $state<HTMLInputElement>()
  /** Set once the door exists, so that saving again after a failure does not make a second one. */
  let saved: (Door & { apiKey?: string }) | undefined = door

  const counts = $derived(!!identityOf(query))
  const rules = $derived(counts ? rulesOf(draft, before) : uncounted(rulesOf(draft, before)))

  function asking(): Asking {
    try {
      return askingOf(query)
    } catch (cause) {
      throw new Error(m.doors_not_json({ problem: jsonFault(cause) }), { cause })
    }
  }

  function body(): Partial<Asking> &
    Pick<DoorSettings, 'name' | 'rules' | 'drafts' | 'acceptedIssuers' | 'steps'> {
    const acceptedIssuers = query.kind === 'pass' ? [VENUE_ISSUER] : issuers
    const { credentialQuery, ...asked } = asking()
    const written = query.kind === 'definition' ? asked : { ...asked, credentialQuery, allowBearer: false }
    const age = query.kind === 'age' && { minimumAge: query.age, credentialQuery: ageQuery(query.age) }
    return { ...settings, ...written, ...stepSettingsOf(stepsDraft), ...age, acceptedIssuers, rules }
  }

  const edit = new Edit(body)
  const guestBookEdit = new Edit(() => ({ ...clock, name: settings.name }))

  async function save(): Promise<void> {
    if (saved) await saveDoor(saved.id, edit)
    else
      saved = await edit.saveOver(undefined, (whole) =>
        staff.call('POST /v1/locks', { body: { ...whole, timeZone: clock.timeZone } }),
      )
    const { eventId } = saved
    if (ownsGuestBook)
      await guestBookEdit.save((changes) =>
        staff.call('PATCH /v1/events/:id', { id: eventId, body: changes }),
      )
    await onsaved(saved)
  }

  $effect(() => nameField?.focus())
</script>

<Card title={door?.name ?? m.doors_new()}>
  {#snippet aside()}<Button onclick={oncancel}>{m.common_cancel()}</Button>{/snippet}
  <Form submitLabel={door ? m.common_save() : m.doors_create()} onsubmit={save}>
    <Field
      label={m.doors_name()}
      bind:value={settings.name}
      bind:element={nameField}
      required
      maxlength={100}
    />
    <QueryFields {catalogue} bind:draft={query} bind:issuers />
    {#if query.kind !== 'pass'}
      <Group title={m.doors_status()}>
        <FieldRow>
          <Field
            label={m.doors_list_age()}
            hint={m.doors_list_age_hint()}
            type="number"
            min={1}
            max={1_000_000}
            required
            bind:value={settings.maxListAgeMinutes}
          />
          <Select
            label={m.doors_when_unknown()}
            options={(['deny', 'admit'] as const).map((value) => ({
              value,
              label: m[`doors_unknown_${value}`](),
            }))}
            bind:value={settings.whenStatusUnknown}
          />
        </FieldRow>
      </Group>
    {/if}
    <RulesSentence {rules} />
    <RulesFields
      eventId={door?.eventId}
      timeZone={clock.timeZone}
      dayEndsAt={door && !door.hasGuestBook ? clock.dayEndsAt : undefined}
      areas={[]}
      {counts}
      bind:draft
    />
    <StepsFields
      eventId={door?.eventId}
      otherDoors={[]}
      age={query.kind === 'age' ? 'none' : 'alone'}
      bind:draft={stepsDraft}
    />
    {#if ownsGuestBook}<Group title={m.doors_clock()}>
        <FieldRow><ClockFields bind:clock /></FieldRow>
      </Group>{/if}
    <KioskFields bind:settings />
    <DialectFields bind:settings asksCredential />
  </Form>
</Card>
