<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check'
  import CircleX from '@lucide/svelte/icons/circle-x'
  import Inbox from '@lucide/svelte/icons/inbox'
  import { onMount } from 'svelte'
  import type { ApplicationView } from '../../../shared/issuer/applications.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import Empty from '../../ui/Empty.svelte'
  import Field from '../../ui/Field.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime, localTimeZone } from '../../ui/time.ts'
  import DecidedDialog from './DecidedDialog.svelte'

  const { onerased }: { onerased: () => unknown } = $props()

  const PAGE = 20
  const POLL_MS = 10_000
  const timeZone = localTimeZone()
  let search = $state('')
  let offset = $state(0)
  let opened = $state.raw<ApplicationView>()
  const resource = new Resource(() =>
    staff.call('GET /v1/applications', { query: { state: 'decided', q: search, limit: PAGE, offset } }),
  )

  function show(from: number): Promise<void> {
    offset = from
    return resource.refresh()
  }

  function searchFor(text: string): void {
    search = text
    void show(0)
  }

  async function erase({ id }: ApplicationView): Promise<void> {
    await staff.call('DELETE /v1/applications/:id/personal-data', { id })
    await Promise.all([resource.refresh(), onerased()])
    if (resource.value?.items.length === 0 && offset > 0) await show(offset - PAGE)
    opened = undefined
  }

  onMount(() => resource.poll(POLL_MS))
</script>

<Card title={m.applications_decided()}>
  <Field label={m.applications_search()} type="search" maxlength={200} bind:value={() => search, searchFor} />
  <Loaded {resource}>
    {#snippet children({ items, total })}
      {#each items as application (application.id)}
        {@const isApproved = application.state === 'approved'}
        <Row
          icon={isApproved ? CircleCheck : CircleX}
          name={application.name ?? m.applications_nameless()}
          role={application.manifestName ?? ''}
          details={[application.pass?.eventName, clockTime(application.receivedAt, timeZone)]}
        >
          {#if application.repeats}<Badge tone="warning">{m.applications_repeat()}</Badge>{/if}
          <Badge tone={isApproved ? 'success' : 'error'}>
            {isApproved ? m.applications_is_approved() : m.applications_is_rejected()}
          </Badge>
          <Button onclick={() => (opened = application)}>{m.applications_open()}</Button>
        </Row>
      {:else}
        <Empty icon={Inbox} text={search ? m.applications_none_found() : m.applications_none_decided()} />
      {/each}
      {#if total > PAGE || offset > 0}
        <ButtonRow>
          <Button disabled={offset === 0} onclick={() => show(offset - PAGE)}>
            {m.applications_newer()}
          </Button>
          <Button disabled={offset + PAGE >= total} onclick={() => show(offset + PAGE)}>
            {m.applications_older()}
          </Button>
        </ButtonRow>
      {/if}
    {/snippet}
  </Loaded>
</Card>

{#each opened ? [opened] : [] as application (application.id)}
  <DecidedDialog
    {application}
    {timeZone}
    erase={() => erase(application)}
    onclose={() => (opened = undefined)}
  />
{/each}
