<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer'
  import { onMount, untrack } from 'svelte'
  import { Label, Paper, PrintSettings } from '../../../shared/tickets/print.ts'
  import Button from '../../ui/Button.svelte'
  import { Edit } from '../../ui/edit.ts'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { PrintAction } from '../../ui/print/print-action.svelte.ts'
  import { printLabel } from '../../ui/print/printer.ts'
  import PrintStatus from '../../ui/print/PrintStatus.svelte'
  import { readPages } from '../../ui/print/staff-printing.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { shell } from '../../ui/shell.ts'

  const { saved }: { saved: PrintSettings } = $props()

  const papers = Paper.options.map((value) => ({ value, label: m[`print_paper_${value}`]() }))
  const labels = Label.options.map((value) => ({ value, label: m[`print_label_${value}`]() }))
  const moments = PrintSettings.shape.onAdmission.options.map((value) => ({
    value,
    label: m[`print_on_admission_${value}`](),
  }))

  const settings = $state({ ...untrack(() => saved) })
  const edit = new Edit(() => settings)
  const test = new PrintAction()
  const readSample = (): ReturnType<typeof readPages> =>
    readPages({ route: 'GET /v1/printing/test-badge', query: { label: settings.label } })
  const sample = new Resource(readSample)
  const found = new Resource(async () => (await shell?.printers()) ?? [])
  const printers = $derived.by(() => {
    const options = [
      { value: '', label: m.print_printer_default() },
      ...(found.value ?? []).map(({ name, displayName }) => ({ value: name, label: displayName || name })),
    ]
    const name = saved.printer
    return options.some(({ value }) => value === name)
      ? options
      : [...options, { value: name, label: m.print_printer_missing({ name }) }]
  })

  async function printTest(): Promise<void> {
    await printLabel({ ...(await readSample()), printer: settings.printer })
  }

  onMount(() => void found.refresh())
  // Runs again with each label size, which the read depends on.
  $effect(() => void sample.refresh())
</script>

<div class="columns">
  <Form
    submitLabel={m.common_save()}
    successText={m.common_saved()}
    onsubmit={() => edit.save((changes) => staff.call('PATCH /v1/printing', { body: changes }))}
  >
    <Select label={m.print_paper()} bind:value={settings.paper} options={papers} />
    <Select label={m.print_label()} bind:value={settings.label} options={labels} />
    {#if shell}<Select label={m.print_printer()} bind:value={settings.printer} options={printers} />{/if}
    <Select
      label={m.print_on_admission()}
      hint={shell ? undefined : m.print_browser_hint()}
      bind:value={settings.onAdmission}
      options={moments}
    />
  </Form>
  <div class="sample">
    {#if sample.value}
      <img
        src="data:image/svg+xml,{encodeURIComponent(sample.value.pages.join(''))}"
        alt={m.print_preview()}
      />
    {/if}
    <Button onclick={() => test.run(printTest)}>
      <Printer size={18} aria-hidden="true" />{m.print_test_badge()}
    </Button>
    <PrintStatus action={test} />
  </div>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr));
    gap: 1.5rem;
  }
  .sample {
    display: grid;
    gap: 1rem;
    place-content: center;
    justify-items: center;
    padding: 1.25rem;
    border-radius: var(--radius);
    background: var(--page);
  }
  img {
    max-width: 100%;
    max-height: 16rem;
    border-radius: 0.4rem;
    background: #fff;
    box-shadow: var(--shadow);
  }
</style>
