<script lang="ts">
  import { untrack } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Field from '../../ui/Field.svelte'
  import Labelled from '../../ui/Labelled.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Switch from '../../ui/Switch.svelte'
  import type { JsonObject } from '../json.ts'
  import Screen from '../screens/Screen.svelte'
  import type { Manifest, Question } from './manifest.ts'

  const { manifest, submit }: { manifest: Manifest; submit: (claims: JsonObject) => Promise<void> } = $props()

  const answers = $state(
    untrack(() => manifest.questions).map((question) => ({
      question,
      text: '' as string | number,
      ticked: false,
    })),
  )

  /** A switch always gives an answer, so a required one can only mean Yes. */
  const needsYes = ({ kind, required }: Question): boolean => kind === 'boolean' && required

  function claims(): JsonObject {
    const given = answers.map(({ question: { name, kind }, text, ticked }) => {
      const value = typeof text === 'string' ? text.trim() : text
      return [name, kind === 'boolean' ? ticked : value] as const
    })
    return Object.fromEntries(given.filter(([, value]) => value !== '' && value !== null))
  }

  let busy = $state(false)
  let problem = $state<string>()

  // The staff's Form would bring all of their error texts to a guest's phone.
  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault()
    if (busy) return
    const unticked = answers.find(({ question, ticked }) => needsYes(question) && !ticked)
    if (unticked) return void (problem = m.applications_needs_yes({ field: unticked.question.label }))
    busy = true
    problem = undefined
    await submit(claims()).catch((error: unknown) => {
      problem = error instanceof Error ? error.message : String(error)
    })
    busy = false
  }
</script>

<Screen title={manifest.name} lead={manifest.event}>
  {#if manifest.description}<p class="about" dir="auto">{manifest.description}</p>{/if}
  <form onsubmit={send} aria-busy={busy}>
    {#each answers as answer (answer.question.name)}
      {@const { name, kind, hint, choices, required, maxLength } = answer.question}
      {@const label = required ? answer.question.label : m.applications_optional(answer.question)}
      {#if kind === 'boolean'}
        {@const rule = needsYes(answer.question) && m.applications_must_agree()}
        <Switch
          label={answer.question.label}
          hint={[hint, rule].filter(Boolean).join(' ') || undefined}
          bind:checked={answer.ticked}
        />
      {:else if choices.length > 0}
        <Labelled {label} {hint}>
          {#snippet children(ties)}
            <select class="control" {required} bind:value={answer.text} {...ties}>
              <option value=""></option>
              {#each new Set(choices) as choice (choice)}<option>{choice}</option>{/each}
            </select>
          {/snippet}
        </Labelled>
      {:else}
        <Field
          {label}
          {hint}
          {required}
          type={kind === 'integer' ? 'number' : kind}
          step={kind === 'number' ? 'any' : undefined}
          maxlength={maxLength}
          autocomplete={name === 'name' || name === 'email' ? name : 'off'}
          bind:value={answer.text}
        />
      {/if}
    {/each}
    <p class="small">{m.applications_goes_to({ venue: manifest.venue })}</p>
    {#if problem}<Notice tone="error">{problem}</Notice>{/if}
    <Button type="submit" variant="primary" large>{m.applications_send()}</Button>
  </form>
</Screen>

<style>
  form {
    display: grid;
    gap: 1rem;
  }
  .about {
    white-space: pre-line;
  }
  .small {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
</style>
